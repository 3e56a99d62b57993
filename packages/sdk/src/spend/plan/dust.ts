import { isError } from '@sotto/protocol/internal'
import type { Warning } from '../../base/warnings.js'
import { warning } from '../../base/warnings.js'
import { totalOf } from './selectNotes.js'

/** Nothing prices gas in a token, so a transaction is not worth sending for less than one part in this many of a sum. */
const NEGLIGIBLE = 100_000n

export const isNegligible = (part: bigint, whole: bigint): boolean => part * NEGLIGIBLE < whole

/** Whether a quote was refused for a fee that `value` would not have been worth in any case. */
export const costsMoreThan = (refusal: unknown, value: bigint): boolean =>
  isError(refusal, 'FEE_TOO_HIGH') && (refusal.facts.fee as bigint) >= value

export function dustWarnings(dust: readonly { value: bigint }[] = []): Warning[] {
  if (dust.length === 0) return []
  const notes = dust.length === 1 ? 'One small note stays' : `${dust.length} small notes stay`
  return [
    warning('DUST_LEFT', `${notes} in the wallet, since moving such notes costs more than they are worth.`, {
      notes: dust.length,
      value: String(totalOf(dust)),
    }),
  ]
}
