import { createHmac, randomBytes } from 'node:crypto'
import { isIPv6 } from 'node:net'

const BURST_SECONDS = 10
const MAX_CALLERS = 100_000

/** One subscriber has a whole IPv6 /64, so that is what counts as a caller. */
export function networkOf(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address
  const [head = [], tail = []] = address.split('::').map((part) => (part ? part.split(':') : []))
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail]
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(':')
}

/**
 * Returns a function that gives the seconds that a caller must wait, or 0. Callers are known by a hash whose key is
 * only in memory, and are forgotten once their allowance is whole again.
 */
export function createRateLimit(perSecond: number): (address: string, weight: number) => number {
  const key = randomBytes(32)
  const wholeAt = new Map<string, number>()
  return (address, weight) => {
    const now = performance.now() / 1000
    // The map is in order of last use, so the idle are at its front.
    for (const [caller, time] of wholeAt) {
      if (time > now && wholeAt.size < MAX_CALLERS) break
      wholeAt.delete(caller)
    }
    const caller = createHmac('sha256', key).update(networkOf(address)).digest('base64')
    const next = Math.max(wholeAt.get(caller) ?? now, now) + Math.min(weight / perSecond, BURST_SECONDS)
    if (next > now + BURST_SECONDS) return Math.ceil(next - now - BURST_SECONDS)
    wholeAt.delete(caller)
    wholeAt.set(caller, next)
    return 0
  }
}
