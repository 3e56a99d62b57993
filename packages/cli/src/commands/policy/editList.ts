import type { SottoContext } from '@sotto/sdk'
import type { ListReview, UpdateListResult } from '@sotto/sdk/compliance'
import {
  type ListPlan,
  type ListUpdateOptions,
  rememberHolders,
  reviewListUpdate,
  sendListPlan,
  updateList,
} from '@sotto/sdk/compliance'
import type { Command } from 'commander'
import { openAccount } from '../../chain/openAccount.js'
import { writePrivateFile } from '../../home/files.js'
import { dryRunOption } from '../../program/action.js'
import { count } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { DRY_RUN } from '../../spending/spendIntent.js'
import { rememberAddresses } from './addressBook.js'
import { describeReview } from './describeReview.js'
import { confirmWork, type Target, type TokenOption, tokenCommand } from './target.js'

export type EditFlags = TokenOption & { out?: string; immediate?: boolean; grace?: boolean }

export type ListChange = Pick<ListUpdateOptions, 'edits' | 'skipFrozen' | 'repair'> & {
  /** As in "Allowed sotto1… on BOND". */
  done: string
  /** Shown with the plan, and then the user is asked. One holder's change is not: it is easily undone. */
  describe?: (review: ListReview) => string
  /** What was read, for the result's JSON. */
  read?: object
}

export const editCommand = (parent: Command, usage: string, description: string): Command =>
  tokenCommand(parent, usage, description)
    .option('--out <file>', 'write the transactions to a file for a multisig or a script, and send nothing')
    .addOption(dryRunOption())

function writePlan(
  session: Session,
  { chain }: Target,
  { engine, transactions }: ListPlan,
  path: string,
): void {
  const file = {
    version: 1,
    chainId: chain.network.chainId,
    engine,
    calls: transactions.map(({ data }) => data),
  }
  writePrivateFile(path, `${JSON.stringify(file, null, 2)}\n`)
  const text = `Wrote ${count(transactions.length, 'call')} to ${path}. The list's updater sends them, in order, to ${engine}.`
  session.print({ file: path, engine, transactions: transactions.length }, text)
}

export async function editList(
  session: Session,
  target: Target,
  flags: EditFlags,
  change: ListChange,
): Promise<void> {
  const { context, chain } = target
  const { done, describe, read, ...options } = change
  const immediate = flags.grace ? false : flags.immediate
  const parameters = { ...target.parameters, ...options, immediate }
  const holders = change.edits.flatMap((edit) => ('address' in edit ? edit : []))
  async function remember(): Promise<void> {
    rememberAddresses(
      session,
      holders.map(({ address }) => address),
    )
    await rememberHolders(context, { token: parameters.token, holders })
  }
  const { dryRun } = session.flags
  if (!flags.out) openAccount(chain)

  function report(result: UpdateListResult, totals?: ListReview['totals']): void {
    const { txHash, txHashes } = result
    const where =
      txHashes.length > 1 ? `${count(txHashes.length, 'transaction')}, ending with ${txHash}` : txHash
    session.print(
      { ...read, ...result, totals },
      txHash ? `${done} in ${where}` : 'The list already says so. Nothing was sent.',
    )
  }

  if (!describe && !flags.out && !dryRun) {
    const result = await updateList(context, parameters)
    await remember()
    return report(result)
  }

  const review = await reviewListUpdate(context, parameters)
  const { plan, totals } = review
  const preview = (describe ?? ((each) => describeReview(each, target.token, holders)))(review)
  const send = (signing: SottoContext): Promise<UpdateListResult> => sendListPlan(signing, plan, parameters)
  if (flags.out && !dryRun) {
    session.note(preview)
    await remember()
    return writePlan(session, target, plan, flags.out)
  }
  let result: UpdateListResult | undefined
  if (flags.out) await session.confirm(preview)
  else if (plan.transactions.length > 0 || dryRun) result = await confirmWork(session, target, preview, send)
  else {
    session.note(preview)
    result = await send(context)
  }
  if (!result)
    return session.print(
      { dryRun: true, ...read, changed: plan.changed, transactions: plan.transactions.length, totals },
      DRY_RUN,
    )
  await remember()
  report(result, totals)
}
