import { policyIdOf } from '@sotto/protocol/internal'
import type { Warning } from '../../base/warnings.js'
import { warning } from '../../base/warnings.js'
import type { SpendPlan } from '../../operation/paymentPlan.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { readHistory } from '../../wallet/readHistory.js'
import { outcomeOf } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { SpendRequest } from '../request.js'
import { linkability } from './linkability.js'

/** A payment that was made this many seconds ago may be the one that the user has in mind. */
const RECENTLY = 3600

type Planned = Pick<SpendPlan, 'asset' | 'payments' | 'payouts' | 'account'>

async function repeats(
  wallet: Wallet,
  { intent }: SpendRequest,
  { asset, payments, payouts }: Planned,
): Promise<Warning[]> {
  if (
    wallet.journal.some((entry) => entry.intent === intent && outcomeOf(wallet, entry).status === 'pending')
  )
    return [warning('REPEATS_PAYMENT', 'The same payment is already under way. This would be a second one.')]
  const recent = (await readHistory(wallet, { limit: 200 })).filter(
    (entry) =>
      entry.direction === 'out' &&
      entry.asset.assetId === asset.assetId &&
      Number(wallet.head.timestamp) - entry.timestamp < RECENTLY,
  )
  const same = [...payments, ...payouts].map(({ to, amount }) =>
    recent.find((entry) => entry.to === to && entry.amount === amount),
  )
  if (!same.every((entry) => entry !== undefined)) return []
  return [
    warning(
      'REPEATS_PAYMENT',
      'This wallet made the same payment within the last hour. This would be a second one.',
      { txHash: same[0]!.txHash },
    ),
  ]
}

function otherNotes(wallet: Wallet, request: SpendRequest, { asset }: Planned): Warning[] {
  const isOther = (note: HeldNote): boolean =>
    note.asset.token === asset.token && note.asset.id === asset.id && note.assetId !== asset.assetId
  const kindOf = ({ assetId }: { assetId: bigint }): string =>
    policyIdOf(assetId) === 0 ? 'open' : 'regulated'
  const others = request.assetId === undefined ? wallet.held.filter(isOther) : []
  if (others.length === 0) return []
  const used = kindOf(asset)
  const other = others.map(kindOf).find((kind) => kind !== used)
  return [
    warning(
      'OTHER_NOTES_HELD',
      other
        ? `The wallet holds this token in ${other} notes too. This payment spends ${used} ones, and the recipient gets ${used} ones.`
        : 'The wallet holds this token under another of its policies too. One payment spends only one kind, so those notes take another.',
      { used },
    ),
  ]
}

async function linkable(wallet: Wallet, { asset, payouts, account }: Planned): Promise<Warning[]> {
  if (payouts.length === 0) return []
  const deposits = (await readHistory(wallet)).filter(
    ({ kind, direction }) => kind === 'deposit' && direction === 'in',
  )
  const signs = payouts.flatMap(({ to, amount }) =>
    linkability({
      deposits: deposits.filter((entry) => entry.asset.token === asset.token && entry.asset.id === asset.id),
      depositors: deposits.flatMap(({ from }) => from ?? []),
      amount,
      to,
      submitter: account,
      now: Number(wallet.head.timestamp),
      treeSize: wallet.cursor.tree.size,
    }),
  )
  return [...new Set(signs)].map((sign) => warning('LINKABLE_WITHDRAWAL', sign))
}

/** What a person should know of a new payment. */
export const spendWarnings = async (
  wallet: Wallet,
  request: SpendRequest,
  planned: Planned,
): Promise<Warning[]> => [
  ...(await repeats(wallet, request, planned)),
  ...otherNotes(wallet, request, planned),
  ...(await linkable(wallet, planned)),
]
