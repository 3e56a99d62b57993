import { randomBytes, toWord } from './bytes.js'
import { derive } from './derive.js'
import { errors } from './errors.js'
import { toField } from './field.js'
import { poseidon } from './poseidon.js'

export const MAX_VALUE = 2n ** 128n - 1n
export const NOTE_SEED_BYTES = 16

export type Note = { assetId: bigint; value: bigint; ownerKey: bigint; blinding: bigint }

/** 0 for an open asset. */
export const policyIdOf = (assetId: bigint): number => Number(assetId >> 48n)

export const createNoteSeed = (): Uint8Array => randomBytes(NOTE_SEED_BYTES)

/** Salted with the owner key, so that a guess at a seed tests one address's notes, never the pool's. */
export const blindingOf = (ownerKey: bigint, noteSeed: Uint8Array): bigint =>
  toField(derive('blinding', toWord(ownerKey), noteSeed))

export const tagOf = ({ ownerKey, blinding }: Pick<Note, 'ownerKey' | 'blinding'>): bigint =>
  poseidon(ownerKey, blinding)

export function commitmentOf(note: Note): bigint {
  if (note.value < 0n || note.value > MAX_VALUE)
    throw errors.VALUE_OUT_OF_RANGE("A note's value must be from 0 to 2^128 - 1.")
  return poseidon(tagOf(note), (note.assetId << 128n) + note.value)
}

export const nullifierOf = (nk: bigint, commitment: bigint, position: number): bigint =>
  poseidon(nk, commitment, BigInt(position))
