import { pbkdf2Sync } from 'node:crypto'
import {
  addressAt,
  canSpend,
  canView,
  type Keys,
  keysFromSeed,
  keysFromViewingKey,
  parseMnemonic,
} from '@sotto/protocol'
import { useCore } from '@sotto/prover/internal/wallet'
import * as z from 'zod/mini'
import { errors } from '../errors.js'
import type { Session } from '../program/session.js'
import { seal, sealedSchema } from './keystore.js'
import { choosePassword, unlock } from './passwords.js'
import { openShelf, type Shelf } from './shelf.js'

const schema = z.object({
  version: z.literal(1),
  access: z.enum(['spending', 'viewing', 'incoming']),
  address: z.string(),
  sealed: sealedSchema,
})

export type WalletFile = z.infer<typeof schema>

/** What the keys come from. `birthday` is the first block that can hold a note of the wallet, on any one chain. */
export type WalletSecret = ({ mnemonic: string } | { seed: string } | { viewingKey: string }) & {
  birthday?: { chainId: number; block: number } | undefined
}

export type Wallet = Omit<WalletFile, 'version' | 'sealed'> & {
  name: string
  keys: Keys
  secret: WalletSecret
}

export const walletsOf = ({ home }: Session): Shelf<WalletFile> =>
  openShelf(home, {
    noun: 'wallet',
    schema,
    notFound: errors.WALLET_NOT_FOUND,
    notChosen: errors.WALLET_NOT_CHOSEN,
  })

const labelOf = ({ access, address }: Pick<WalletFile, 'access' | 'address'>): string =>
  `wallet 1 ${access} ${address}`

/** Unlocks a wallet: the one named, the one of --wallet, or the only one. */
export async function openWallet(session: Session, name = session.flags.wallet): Promise<Wallet> {
  const wallets = walletsOf(session)
  const chosen = wallets.choose(name)
  const file = wallets.read(chosen)
  return toWallet(chosen, JSON.parse(await unlock(session, file.sealed, labelOf(file), `wallet ${chosen}`)))
}

export async function addWallet(session: Session, name: string, secret: WalletSecret): Promise<Wallet> {
  const wallet = toWallet(name, secret)
  walletsOf(session).add(name, await sealWallet(wallet, await choosePassword(`wallet ${name}`)))
  return wallet
}

export async function sealWallet(wallet: Wallet, password: string): Promise<WalletFile> {
  const { access, address, secret } = wallet
  return {
    version: 1,
    access,
    address,
    sealed: await seal(JSON.stringify(secret), password, labelOf(wallet)),
  }
}

function toWallet(name: string, secret: WalletSecret): Wallet {
  useCore()
  const keys = keysOf(secret)
  const viewing = canView(keys) ? 'viewing' : 'incoming'
  return { name, keys, secret, address: addressAt(keys), access: canSpend(keys) ? 'spending' : viewing }
}

/** BIP-39's seed by OpenSSL, since the protocol's JavaScript takes twenty times as long at every command. */
const seedOf = (words: string): Buffer => pbkdf2Sync(parseMnemonic(words), 'mnemonic', 2048, 64, 'sha512')

function keysOf(secret: WalletSecret): Keys {
  if ('mnemonic' in secret) return keysFromSeed(seedOf(secret.mnemonic))
  if ('seed' in secret) return keysFromSeed(Buffer.from(secret.seed, 'hex'))
  return keysFromViewingKey(secret.viewingKey)
}
