// Everyone knows these secrets: the words are BIP-39's own examples, and the auditor is a devnet's.
import { keysFromMnemonic } from '@sotto/sdk'

export const PASSWORD = 'pässword of a fixture'

export const WORDS = {
  payer: 'legal winner thank year wave sausage worth useful legal winner thank yellow',
  payee: 'letter advice cage absurd amount doctor acoustic avoid letter advice cage above',
}

export const KEYS = { payer: keysFromMnemonic(WORDS.payer), payee: keysFromMnemonic(WORDS.payee) }

/** Written out, so that a change in how words become an address shows. */
export const PAYER =
  'sotto1qxmrsy8wf4qqpsrz5chppf2efjp4tw4vmqj92prc672g20fm3eqsvynstnwc66ptu62rp4udve2qltdqe6qpchcad8xnlazz6p0vupvkh67euwp8ttq7kfzavqt96sl9'
export const PAYEE =
  'sotto1qyh5375n89smx5ut2lvqd9dzaqd7wt0g62p7qgc76zhpgyuy35hk4m47g3v3du8ngu3xqqwl6ql63r5ncn2gwngpqpz4ndqqxaegy0fm6687p24vv4e8v0gwfqwaxgcg'

export const AUDITOR_SECRET = 0x736f74746fn

/** The devnet's first account, which deposits and issues. */
export const ACCOUNT = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266'

export const PUBLIC_PAYEE = '0x000000000000000000000000000000000000dEaD'
