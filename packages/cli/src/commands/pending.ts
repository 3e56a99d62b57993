import type { OperationStatus, SottoClient } from '@sotto/sdk'
import { cancelOperation, tryCatch } from '@sotto/sdk'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions } from '../chain/relayer.js'
import { assetNamer, showAmount, tokenInfo } from '../chain/tokens.js'
import { action, dryRunOption } from '../program/action.js'
import { formatTable, formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'
import { approveAndRun } from '../spending/approve.js'
import { type SendFlags, timeoutOption } from '../spending/spendIntent.js'

export default function define(command: Command): void {
  command.description('List operations under way, and wait for, release or cancel one')
  command
    .command('list', { isDefault: true })
    .description('List them')
    .option('--all', 'with those that have settled, failed, expired or been replaced')
    .action(action(list))
  addRelayerOptions(command.command('wait'))
    .description('Send what a crash left unsent, and wait for an operation to end')
    .argument('<id>')
    .addOption(timeoutOption())
    .action(action(wait))
  command
    .command('release')
    .description("Free an operation's notes here, at no cost; whoever holds it can still land it")
    .argument('<id>')
    .action(action(release))
  addRelayerOptions(command.command('cancel'))
    .description('End an operation for good, by spending one of its notes first')
    .argument('<id>')
    .addOption(dryRunOption())
    .addOption(timeoutOption())
    .action(action(cancel))
}

const open = async (session: Session, options?: SendFlags): Promise<SottoClient> =>
  (await openSotto(session, openChain(session), options)).sotto

function detailOf(operation: OperationStatus): string {
  if (operation.status === 'failed')
    return (
      operation.error.message +
      (operation.mayStillLand ? ` It can still land until ${formatTime(operation.deadline)} UTC.` : '')
    )
  if (operation.status === 'expired') return 'Nothing was spent.'
  return operation.txHash ?? `Expires ${formatTime(operation.deadline)} UTC`
}

async function list(session: Session, { all }: { all?: boolean }): Promise<void> {
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain)
  const found = (await sotto.getOperations(session.task)).filter(({ status }) => all || status === 'pending')
  const tokenOf = await assetNamer(chain, sotto, session.task)
  const rows = found.map((operation) => [
    operation.id,
    formatTime(operation.createdAt / 1000),
    operation.status,
    showAmount(operation.amount, tokenOf(operation.asset)),
    `${operation.isUpkeep ? "Moves the wallet's own notes. " : ''}${detailOf(operation)}`,
  ])
  const operations = found.map(({ asset, ...operation }) => ({
    ...operation,
    symbol: tokenOf(asset).symbol,
    token: asset.token,
  }))
  const deposits = await sotto.getPendingDeposits(session.task)
  for (const {
    createdAt,
    asset,
    amount,
    txHash = 'Its answer was lost. Run the same deposit again to see it through.',
  } of deposits)
    rows.push([
      'deposit',
      formatTime(createdAt / 1000),
      'pending',
      showAmount(amount, { ...(await tokenInfo(chain, asset.token)), id: asset.id }),
      txHash,
    ])
  const table = formatTable(['Id', 'Made (UTC)', 'Status', 'Amount', 'Detail'], rows)
  session.print(
    { operations, deposits },
    rows.length > 0 ? table : `No operations${all ? '' : ' are pending'}.`,
  )
}

async function wait(session: Session, id: string, options: SendFlags): Promise<void> {
  const sotto = await open(session, options)
  const sent = await tryCatch(sotto.resubmitOperation({ id, ...session.task }))
  if (!sent.ok) session.note(`It was not sent again: ${sent.error.message}`)
  const outcome = await sotto.waitForOperation({ id, timeout: options.timeout, ...session.task })
  const detail =
    'txHash' in outcome
      ? ` in ${outcome.txHash}`
      : outcome.status === 'failed'
        ? `: ${outcome.error.message}`
        : '.'
  session.print(
    { id, ...outcome },
    `The operation ${outcome.status === 'replaced' ? 'was replaced' : outcome.status}${detail}`,
  )
  if (outcome.status !== 'settled') process.exitCode = 1
}

async function release(session: Session, id: string): Promise<void> {
  const sotto = await open(session)
  const operation = (await sotto.getOperations(session.task)).find((candidate) => candidate.id === id)
  if (operation && (operation.status !== 'pending' || operation.txHash))
    return session.print(
      { id, released: false },
      `Nothing to release: the operation is ${operation.status}. ${detailOf(operation)}`,
    )
  await sotto.releaseOperation({ id })
  session.print(
    { id, released: true },
    `Released. If it was signed, it can still land until ${formatTime(operation!.deadline)} UTC: \`sotto pending cancel\` prevents that.`,
  )
}

async function cancel(session: Session, id: string, options: SendFlags): Promise<void> {
  const sotto = await open(session, options)
  const preview = `Cancel operation ${id}, in a transaction that spends one of its notes back to this wallet.`
  const cancelled = await approveAndRun(session, sotto, { preview, json: { id } }, (context) =>
    cancelOperation(context, { id, timeout: options.timeout, ...session.task }),
  )
  if (cancelled) session.print({ id, txHash: cancelled.txHash }, `Cancelled in ${cancelled.txHash}`)
}
