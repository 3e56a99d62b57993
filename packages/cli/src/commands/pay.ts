import { basename, resolve } from 'node:path'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { MAX_TABLE_BYTES } from '@sotto/sdk/internal'
import { planPayroll, readPayoutFile } from '@sotto/sdk/payroll'
import { type Command, Option } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions } from '../chain/relayer.js'
import { tokenFinder } from '../chain/tokens.js'
import { errors } from '../errors.js'
import { readBytes } from '../home/files.js'
import { action, dryRunOption } from '../program/action.js'
import type { Session } from '../program/session.js'
import { directLookupOption } from '../spending/intent.js'
import { timeoutOption } from '../spending/spendIntent.js'
import type { RunFlags } from './pay/payRun.js'
import { onlyUnpaidOption, payRun } from './pay/payRun.js'
import type { TokenOf } from './pay/report.js'

type Options = RunFlags & {
  token?: string
  run?: string
  allowPublic?: boolean
  decimalMark?: 'point' | 'comma'
  encoding?: string
  directLookup?: boolean
}

const MARKS = { point: '.', comma: ',' } as const

export default function define(command: Command): void {
  addRelayerOptions(command)
    .description('Pay everyone in a CSV or TSV file, each exactly once')
    .argument('<file>', 'columns: to, amount, and optionally memo and token; or a Safe airdrop file')
    .option('--token <token>', 'for the rows that name none')
    .option('--run <name>', 'names this run, so that a file can be paid again, as each month')
    .addOption(onlyUnpaidOption())
    .option('--allow-public', 'pay unregistered 0x addresses, which the chain will show')
    .option('--receipts <file>', 'where to write the receipts (default: in SOTTO_HOME)')
    .addOption(
      new Option('--decimal-mark <mark>', 'settles amounts such as 1,304').choices(Object.keys(MARKS)),
    )
    .option('--encoding <name>', "the file's encoding, if it is not Unicode or Western")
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
  const { rows, notices } = await readPayoutFile(bytes, {
    token: options.token,
    encoding: options.encoding,
    decimalMark: options.decimalMark && MARKS[options.decimalMark],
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
  const { run, onlyUnpaid, allowPublic } = options
  const asked = {
    rows,
    run,
    source: basename(file),
    onlyUnpaid,
    allowPublic,
    accept: session.flags.accept,
    ...session.task,
  }
  const payroll = await planPayroll(sotto, { ...asked, lookup: options.directLookup ? 'direct' : 'whole' })
  payroll.notices.unshift(...notices)
  await payRun(session, sotto, options, {
    payroll,
    tokenOf,
    payer: `wallet ${name} on ${chain.network.name}`,
  })
}
