import type { Hex } from '@sotto/protocol'
import type { JournalEntry } from '../wallet/journal.js'
import type { Spend } from '../wallet/notes/noteRows.js'
import { readOutgoing } from '../wallet/outgoing.js'
import type { Wallet } from '../wallet/withWallet.js'
import { mergeFeesOf } from './plan/approvedStep.js'
import { fixedSum } from './plan/planJoinsplit.js'

/** A settled payment: what its recipients got together, and its fees with those of its merges. */
export type Moved = { txHash: Hex; blockNumber: bigint; amount: bigint; fees: bigint }

export async function readMoved(wallet: Wallet, spend: Spend, entry?: JournalEntry): Promise<Moved> {
  const { txHash, blockNumber } = spend
  const merging = mergeFeesOf(wallet, spend.keyTag)
  if (entry?.parts)
    return { txHash, blockNumber, amount: entry.parts.paid, fees: entry.amount - entry.parts.paid + merging }
  const { paid, fees } = (await readOutgoing(wallet, blockNumber))(spend)
  return { txHash, blockNumber, amount: fixedSum(paid), fees: fees + merging }
}
