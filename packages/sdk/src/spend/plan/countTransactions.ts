import type { Ports } from '../../ports/openPorts.js'
import type { Bulk } from '../../ports/pool.js'
import { attachmentBytesOf } from '../request.js'
import { batchingOf } from '../send/outbox.js'
import type { JoinsplitPlan } from './planJoinsplit.js'

const NOTE_BYTES = 185
const ATTACHMENT_TAG_BYTES = 16

function bulkOf(plan: JoinsplitPlan, treeSize: number): Bulk {
  const { shape, payments } = plan
  const attached = payments.map(attachmentBytesOf).filter(Boolean)
  const notes = Math.max(payments.length, shape.name.endsWith('transfer') ? 1 : 0) + 1
  const ciphertextBytes = attached.reduce(
    (sum, bytes) => sum + bytes + ATTACHMENT_TAG_BYTES,
    notes * NOTE_BYTES,
  )
  return { shape, ciphertextBytes, payouts: plan.payouts.length, treeSize }
}

/** How many transactions these rounds of operations take. Through a relayer, each operation counts as one. */
export async function countTransactions(
  ports: Ports,
  treeSize: number,
  rounds: readonly (readonly JoinsplitPlan[])[],
): Promise<number> {
  const fit = rounds.some(({ length }) => length > 1) ? await batchingOf(ports)?.measure() : undefined
  if (!fit) return rounds.flat().length
  const showsToken = ({ payouts, shape }: JoinsplitPlan): boolean =>
    payouts.length > 0 || shape.family !== 'open'
  let count = 0
  for (const round of rounds)
    for (const shows of [true, false]) {
      const bulks = round.filter((plan) => showsToken(plan) === shows).map((plan) => bulkOf(plan, treeSize))
      for (; bulks.length > 0; count++) bulks.splice(0, fit(bulks))
    }
  return count
}
