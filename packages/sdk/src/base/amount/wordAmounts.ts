import { hasCode, isSottoError, SottoError } from '@sotto/protocol/internal'

type Show = (amount: bigint) => string

export const inBaseUnits: Show = (amount) => `${amount} base units`

export const partyText = (party: unknown, address: string): string =>
  `The ${party} ${address.slice(0, 14)}…${address.slice(-6)}`

export const limitText = (limit: bigint, show: Show): string => `may send at most ${show(limit)} at a time`

export function feeText(
  { fee, maximum, percent }: { fee: bigint; maximum: bigint; percent?: bigint },
  show: Show,
): string {
  const why = percent === undefined ? '' : `, which is ${percent}% of the amount`
  return `The relayer asks ${show(fee)}, and the maximum is ${show(maximum)}${why}.`
}

function sentenceOf(error: SottoError, show: Show, label: string): string | undefined {
  const { needed, available, fee, maximum, percent, limit } = error.facts as Record<
    string,
    bigint | undefined
  >
  if (hasCode(error, 'FEE_TOO_HIGH') && fee !== undefined && maximum !== undefined)
    return feeText({ fee, maximum, percent }, show)
  if (hasCode(error, 'NOT_ALLOWED') && limit !== undefined)
    return `${partyText(error.facts.party, String(error.facts.address))} ${limitText(limit, show)}.`
  if (!hasCode(error, 'INSUFFICIENT_BALANCE', 'INSUFFICIENT_PUBLIC_BALANCE')) return undefined
  if (needed === undefined || available === undefined || available >= needed) return undefined
  const holder = hasCode(error, 'INSUFFICIENT_BALANCE') ? 'The wallet' : 'The public account'
  return available === 0n
    ? `${holder} has no ${label} available.`
    : `${holder} has ${show(available)} available, and this needs ${show(needed)}.`
}

/** The SDK counts in base units, and a person in whole tokens. This words an error again from its facts. */
export function wordAmounts(error: unknown, { show, label }: { show: Show; label: string }): unknown {
  if (!isSottoError(error)) return error
  const message = sentenceOf(error, show, label)
  return message ? new SottoError({ ...error, message }) : error
}
