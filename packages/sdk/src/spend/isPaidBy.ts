import type { Attachment } from '@sotto/protocol'
import type { Outgoing } from '../wallet/outgoing.js'
import type { Payment, SpendRequest, Withdrawal } from './request.js'

type Asked = Pick<SpendRequest, 'token' | 'id' | 'payments' | 'payouts' | 'context' | 'approval'>

/** Whether the history shows a joinsplit making these very payments. With no journal, nothing else ties a key to them. */
export function isPaidBy({ paid, isExact }: Outgoing, asked: Asked): boolean {
  const wanted: (Payment | Withdrawal)[] = [...asked.payments, ...asked.payouts]
  if (isExact && paid.length !== wanted.length) return false
  const left = paid.filter(({ asset }) => asset.token === asked.token && asset.id === asked.id)
  const attached = ({ memo, document, data }: Attachment): string =>
    JSON.stringify([memo || '', document?.toLowerCase(), data === '0x' ? undefined : data?.toLowerCase()])
  return wanted.every((payment) => {
    const at = left.findIndex(
      (entry) =>
        (payment.amount === 'all' || asked.approval?.sendsAll || entry.amount === payment.amount) &&
        // An adapter's payee differs at each attempt.
        (asked.context !== undefined ||
          (entry.to === payment.to && attached(entry) === attached(payment as Payment))),
    )
    return at >= 0 && left.splice(at, 1)
  })
}
