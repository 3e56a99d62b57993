import type { Asset, TaskOptions } from '@sotto/protocol'
import { addressAt } from '@sotto/protocol'
import { tryCatch } from '../../base/explain/explainError.js'
import { keysOf } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import { readAssetPolicy } from '../../wallet/policy/readPolicy.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { ReadyStep } from '../plan/nextStep.js'
import type { Wanted } from '../plan/planJoinsplit.js'
import { planJoinsplit, worthOf } from '../plan/planJoinsplit.js'
import { readTerms, withSharedQuotes } from '../plan/terms.js'
import { deadlineOf } from '../request.js'
import type { Market } from './prices.js'
import { ampleNote } from './prices.js'

/** All of a split's step but its joinsplits. */
export type SplitStep = Omit<ReadyStep, 'plan' | 'ahead'>

/** The terms and rules for splitting an asset now. Fees are judged by `worth`. */
export async function readMarket(
  ports: Ports,
  wallet: Wallet,
  asset: Asset,
  task: TaskOptions & { worth: bigint },
): Promise<{ market: Market; step: SplitStep }> {
  const terms = withSharedQuotes(await readTerms(ports, asset, task))
  const policy = await readAssetPolicy(ports, wallet.rows, asset, task)
  const deadline = deadlineOf({}, wallet.head.timestamp)
  async function acceptsFee(wanted: Wanted): Promise<boolean> {
    const own = await readTerms(ports, asset, { ...task, worth: worthOf(wanted) })
    return (await tryCatch(planJoinsplit(own, wanted, { notes: [ampleNote(own)] }))).ok
  }
  return {
    market: { acceptsFee, terms, rules: policy && { policy, deadline }, own: addressAt(keysOf(ports)) },
    step: { kind: 'merge', isFanOut: true, tree: wallet.cursor.tree, deadline, policy },
  }
}
