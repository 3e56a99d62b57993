import type { TokenInfo } from '@sotto/sdk'
import { shortId } from '@sotto/sdk/internal'
import { abandonPayroll, getPayrollRuns, planPayrollRun } from '@sotto/sdk/payroll'
import { toPlainText } from '@sotto/sdk/text'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addSendingCommand } from '../chain/relayer.js'
import { tokenInfo } from '../chain/tokens.js'
import { action } from '../program/action.js'
import { count, formatTable, formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'
import { timeoutOption } from '../spending/spendIntent.js'
import type { RunFlags } from './pay/payRun.js'
import { atOnceOption, onlyUnpaidOption, payRun } from './pay/payRun.js'

const RUN = ['<run>', 'its name, or its id from `sotto payroll list`'] as const

export default function define(command: Command): void {
  command.description('List the runs of `sotto pay`, and resume or abandon one')
  command.command('list', { isDefault: true }).description('List them, newest first').action(action(list))
  addSendingCommand(command, 'resume', 'Pay the rest of a run; it needs no file')
    .argument(...RUN)
    .addOption(onlyUnpaidOption())
    .addOption(atOnceOption())
    .option('--receipts <file>', 'where to write the receipts (default: in SOTTO_HOME)')
    .addOption(timeoutOption())
    .action(action(resume))
  command
    .command('abandon')
    .description("Give up a run's unpaid rows")
    .argument(...RUN)
    .action(action(abandon))
}

async function list(session: Session): Promise<void> {
  const { sotto } = await openSotto(session, openChain(session))
  const runs = await getPayrollRuns(sotto, session.task)
  const rows = runs.map(({ id, name, source = '', startedAt, paid, rows, underWay, status }) => [
    shortId(id),
    toPlainText(name, 40),
    toPlainText(source, 40),
    startedAt === undefined ? '' : formatTime(startedAt / 1000),
    `${paid} of ${rows}${underWay > 0 ? `, ${underWay} more under way` : ''}`,
    status,
  ])
  const table = formatTable(['Id', 'Name', 'File', 'Begun (UTC)', 'Paid', 'Status'], rows)
  session.print({ runs }, runs.length > 0 ? table : 'This wallet has begun no payroll here.')
}

async function resume(session: Session, run: string, flags: RunFlags): Promise<void> {
  const chain = openChain(session)
  const { sotto, name } = await openSotto(session, chain, flags)
  const { onlyUnpaid, atOnce } = flags
  const payroll = await planPayrollRun(sotto, {
    run,
    onlyUnpaid,
    atOnce,
    accept: session.flags.accept,
    ...session.task,
  })
  const infos = new Map<string, TokenInfo>()
  for (const token of new Set(payroll.rows.map((row) => row.token)))
    infos.set(token, await tokenInfo(chain, token))
  await payRun(
    session,
    sotto,
    { ...flags, allowPublic: true },
    {
      payer: `wallet ${name} on ${chain.network.name}`,
      tokenOf: ({ token, id }) => ({ ...infos.get(token)!, id }),
      payroll,
    },
  )
}

async function abandon(session: Session, text: string): Promise<void> {
  const { sotto } = await openSotto(session, openChain(session))
  const run = await abandonPayroll(sotto, { run: text, ...session.task })
  const { id, status, paid, rows, underWay } = run
  const inFlight =
    underWay > 0
      ? ` ${count(underWay, 'more row')} may still be paid, by an operation that is under way: see \`sotto pending\`.`
      : ''
  session.print(
    { runs: [run] },
    status === 'finished'
      ? `Run ${shortId(id)} has finished, so there is nothing to abandon.`
      : `Abandoned run ${shortId(id)}, with ${paid} of ${rows} rows paid.${inFlight}`,
  )
}
