import type { Found } from '../../wallet/historyIndex.js'

/**
 * The idempotency key of each payment's refund, given all the payments to one address. It rides on chain, so a restored
 * wallet knows it too. It names the note, not the payment's id: a refund stays valid on any fork that has the same note,
 * whatever memo or depositor comes with it there.
 */
export function refundKeysOf(payments: readonly Found[]): string[] {
  const seen = new Map<bigint, number>()
  return payments.map(({ row }) => {
    const { commitment } = row.note!
    const repeat = seen.get(commitment) ?? 0
    seen.set(commitment, repeat + 1)
    return `refund/${commitment.toString(16)}/${repeat}`
  })
}
