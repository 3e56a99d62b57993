import { join } from 'node:path'
import { keysFromSignature } from '@sotto/sdk'
import { ownerKeyOfHolder } from '@sotto/sdk/compliance'
import { devnetKeys } from '@sotto/sdk/testing'
import { createWalletClient, custom, toHex } from 'viem'
import { expect, test } from 'vitest'
import { readAddressBook } from '../../../packages/cli/src/commands/policy/addressBook.js'
import { readJson } from '../../../packages/cli/src/home/files.js'
import { deploymentSchema, networksOf } from '../../../packages/cli/src/home/networks.js'
import { readSecret } from '../../../packages/cli/src/home/secrets.js'
import { openWallet } from '../../../packages/cli/src/home/wallets.js'
import { answer } from './chain.fixture.js'
import { openHome } from './home.fixture.js'
import { KEYS, PAYEE, PAYER, WORDS } from './parties.fixture.js'
import { chainId, contracts, makeLater, pathOf, refusal, textOf, tokens, vault } from './set.fixture.js'

const { spendKey: _, ...viewing } = KEYS.payer
const incoming = { ivk: KEYS.payee.ivk, account: KEYS.payee.account }
const auditor = `auditor-key-${textOf('keys/auditor-key.txt').slice(2, 34)}`
const viewingKey = expect.any(String)

test.each([
  ['payer', 'spending', PAYER, KEYS.payer, { mnemonic: WORDS.payer, birthday: { chainId, block: 1 } }],
  ['payee', 'spending', PAYEE, KEYS.payee, { mnemonic: WORDS.payee }],
  ['viewing', 'viewing', PAYER, viewing, { viewingKey }],
  ['incoming', 'incoming', PAYEE, incoming, { viewingKey }],
])('unlocks the keystore %s', async (name, access, address, keys, secret) => {
  expect(await openWallet(openHome(), name)).toEqual({ name, access, address, keys, secret })
})

test("unlocks a keystore made from a signature, and the account's signature still gives its keys", async () => {
  const client = createWalletClient({
    account: devnetKeys()[0].account,
    transport: custom({ request: answer }),
  })
  expect((await openWallet(openHome(), 'signed')).keys).toEqual(await keysFromSignature({ client, vault }))
})

test('unlocks a kept secret', async () => {
  expect(await readSecret(openHome(), auditor)).toBe(textOf('keys/auditor-secret.txt'))
})

test('reads a deployment file, and the network that was saved from it', () => {
  const deployment = { version: 1, chainId, vault, tokens, contracts }
  expect(readJson(pathOf('deployment.json'), deploymentSchema, 'a deployment')).toEqual(deployment)
  expect(networksOf(openHome()).read('local')).toEqual({
    ...deployment,
    rpcUrls: ['https://rpc.example'],
    nativeSymbol: 'ETH',
  })
})

test("reads an issuer's book of holders", () => {
  const entries = [PAYER, PAYEE].map((address) => [toHex(ownerKeyOfHolder(address), { size: 32 }), address])
  expect([...readAddressBook(openHome())]).toEqual(entries)
})

test.each([
  ['wallets/payer.json', (session) => openWallet(session, 'payer')],
  [`secrets/${auditor}.json`, (session) => readSecret(session, auditor)],
  ['networks/local.json', async (session) => networksOf(session).read('local')],
])('refuses a later %s', async (file, read) => {
  const session = openHome()
  makeLater(join(session.home, file))
  await expect(read(session)).rejects.toThrow(refusal('FILE_VERSION', 'has version 2'))
})
