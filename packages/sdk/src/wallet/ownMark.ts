import { equalBytes } from '@noble/curves/utils.js'
import { derive, fromHex, type Hex, toWord } from '@sotto/protocol/internal'

// An incoming key cannot tell which notes are spent, so by itself it would take change for a payment. The wallet
// therefore writes a keyed hash into the seed of each note that it funds itself. To anyone else that is as random as
// the rest of the seed, and a stranger's note has it by one chance in 2^48.

const MARK_AT = 8
const MARK_BYTES = 6

/** What a mark is bound to, so that it does not hold for a copy of the note that someone else pays for. */
export type Origin = { firstNullifier: bigint; value: bigint } | { depositor: Hex }

/** Stands for a depositor that cannot be known beforehand, as a recipe's runner, whose address depends on the note. */
export const ANY_DEPOSITOR: Hex = '0x'

/** `seed`, with the mark of a note that the holder of `ivk` funded. */
export function withOwnMark(ivk: Uint8Array, seed: Uint8Array, origin: Origin): Uint8Array {
  const marked = Uint8Array.from(seed).fill(0, MARK_AT, MARK_AT + MARK_BYTES)
  const mark =
    'depositor' in origin
      ? derive('own-deposit', ivk, marked, fromHex(origin.depositor))
      : derive('own-change', ivk, marked, toWord(origin.firstNullifier), toWord(origin.value))
  marked.set(mark.subarray(0, MARK_BYTES), MARK_AT)
  return marked
}

export const hasOwnMark = (ivk: Uint8Array, seed: Uint8Array, origin: Origin): boolean =>
  equalBytes(seed, withOwnMark(ivk, seed, origin))
