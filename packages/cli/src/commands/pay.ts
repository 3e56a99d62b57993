import { basename, resolve } from 'node:path'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { describeColumns, MAX_TABLE_BYTES } from '@sotto/sdk/internal'
import type { PayoutColumn } from '@sotto/sdk/payroll'
import { planPayroll, readPayoutFile } from '@sotto/sdk/payroll'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions } from '../chain/relayer.js'
import { tokenFinder } from '../chain/tokens.js'
import { errors } from '../errors.js'
import { readBytes } from '../home/files.js'
import { action, dryRunOption } from '../program/action.js'
import type { Session } from '../program/session.js'
import type { TableFlags } from '../program/tableOptions.js'
import { addTableOptions, tableOptionsOf } from '../program/tableOptions.js'
import { directLookupOption } from '../spending/intent.js'
import { timeoutOption } from '../spending/spendIntent.js'
import type { RunFlags } from './pay/payRun.js'
import { atOnceOption, onlyUnpaidOption, payRun } from './pay/payRun.js'
import type { TokenOf } from './pay/report.js'

type Options = RunFlags &
  TableFlags & {
    token?: string
    run?: string
    allowPublic?: boolean
    directLookup?: boolean
  }

export default function define(command: Command): void {
  addTableOptions(addRelayerOptions(command), 'to, amount, memo, token, token_type, token_id')
    .description('Pay everyone in a CSV, TSV or .xlsx file, each exactly once')
    .argument('<file>', 'columns: to, amount, and optionally memo and token; or a Safe or Disperse file')
    .option('--token <token>', 'for the rows that name none')
    .option('--run <name>', 'names this run, so that a file can be paid again, as each month')
    .addOption(onlyUnpaidOption())
    .addOption(atOnceOption())
    .option('--allow-public', 'pay unregistered 0x addresses, which the chain will show')
    .option('--receipts <file>', 'where to write the receipts (default: in SOTTO_HOME)')
    .addOption(directLookupOption())
    .addOption(dryRunOption())
    .addOption(timeoutOption())
    .action(action(payFile))
}

async function payFile(session: Session, file: string, options: Options): Promise<void> {
  const bytes = readBytes(file, MAX_TABLE_BYTES / 2 ** 20)
  const chain = openChain(session)
  const { sotto, name } = await openSotto(session, chain, options)
  const findToken = await tokenFinder(chain, sotto, session.task)
  if (options.token !== undefined) await findToken(options.token, { anyId: true })
  const { rows, notices, mapping } = await readPayoutFile(bytes, {
    token: options.token,
    ...tableOptionsOf<PayoutColumn>(options),
    chainId: chain.network.chainId,
    async resolveToken({ token, id }) {
      const found = await findToken(token, { id })
      return { ...found, isUnique: found.standard === 'erc721' }
    },
  })
  const tokens = new Map<string, ResolvedToken>(
    rows.map(({ token }) => [`${token.token} ${token.id}`, token]),
  )
  const tokenOf: TokenOf = ({ token, id }) => tokens.get(`${token} ${id}`)!

  if (options.receipts !== undefined && resolve(options.receipts) === resolve(file))
    throw errors.USAGE('The receipts would overwrite the file itself.')
  const { run, onlyUnpaid, allowPublic, atOnce } = options
  const asked = {
    rows,
    run,
    source: basename(file),
    onlyUnpaid,
    allowPublic,
    atOnce,
    accept: session.flags.accept,
    ...session.task,
  }
  const payroll = await planPayroll(sotto, { ...asked, lookup: options.directLookup ? 'direct' : 'whole' })
  payroll.notices.unshift(...notices)
  const withColumns: Session = {
    ...session,
    confirm: (preview) => session.confirm(`${describeColumns(mapping, options)}\n${preview}`),
    print: (json, text) => session.print({ ...(json as object), mapping }, text),
  }
  await payRun(withColumns, sotto, options, {
    payroll,
    tokenOf,
    payer: `wallet ${name} on ${chain.network.name}`,
  })
}
