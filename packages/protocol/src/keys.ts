import { multiplyBase, type Point, toScalar } from './babyjub.js'
import { derive } from './derive.js'
import { toField } from './field.js'
import { seedFromMnemonic } from './mnemonic.js'
import { poseidon } from './poseidon.js'

/** Finds incoming notes and makes addresses. It cannot tell which notes are spent. */
export type IncomingKeys = { account: bigint; ivk: Uint8Array }

/** Sees balances and history in both directions, and can prepare and prove, but not sign. */
export type ViewingKeys = IncomingKeys & { spendPublicKey: Point; nk: bigint; ovk: Uint8Array }

export type SpendingKeys = ViewingKeys & { spendKey: bigint }

export type Keys = IncomingKeys | ViewingKeys | SpendingKeys

export const canView = (keys: Keys): keys is ViewingKeys => 'nk' in keys

export const canSpend = (keys: Keys): keys is SpendingKeys => 'spendKey' in keys

export const accountOf = (spendPublicKey: Point, nk: bigint): bigint =>
  poseidon(spendPublicKey.x, spendPublicKey.y, nk)

export function keysFromSeed(seed: Uint8Array): SpendingKeys {
  const spendKey = toScalar(derive('spend', seed))
  const spendPublicKey = multiplyBase(spendKey)
  const nk = toField(derive('nullifier', seed))
  return {
    account: accountOf(spendPublicKey, nk),
    ivk: derive('incoming', seed).slice(0, 32),
    spendPublicKey,
    nk,
    ovk: derive('outgoing', seed).slice(0, 32),
    spendKey,
  }
}

export const keysFromMnemonic = (words: string, passphrase = ''): SpendingKeys =>
  keysFromSeed(seedFromMnemonic(words, passphrase))
