import { causesOf } from '../../base/explain/explainError.js'

export type LogFailure =
  { kind: 'pruned' } | { kind: 'rate'; retryAfter?: number } | { kind: 'range'; suggested?: bigint }

const PRUNED_CODE = 4444
const RANGE_PATTERNS = [/\[\s*(0x[\da-f]+)\s*,\s*(0x[\da-f]+)\s*\]/i, /range (\d+)\s*-\s*(\d+)/i]

/** Sorts a failed `eth_getLogs`. Providers word their limits differently, so anything unknown counts as one. */
export function classifyLogFailure(error: unknown): LogFailure {
  const causes = causesOf(error)
  const text = causes.map(({ details, data }) => `${details ?? ''} ${JSON.stringify(data) ?? ''}`).join(' ')
  if (causes.some(({ code }) => code === PRUNED_CODE) || /pruned history/i.test(text))
    return { kind: 'pruned' }
  const limited = causes.find(({ status, code }) => status === 429 || code === 429)
  if (limited || /rate.?limit|rate exceeded|request limit|too many requests/i.test(text)) {
    const seconds = Number((limited?.headers as Headers | undefined)?.get('retry-after') ?? Number.NaN)
    return { kind: 'rate', retryAfter: Number.isFinite(seconds) ? seconds * 1000 : undefined }
  }
  const [, from, to] = RANGE_PATTERNS.map((pattern) => pattern.exec(text)).find(Boolean) ?? []
  return { kind: 'range', suggested: from && to ? BigInt(to) - BigInt(from) + 1n : undefined }
}
