import { basename, join, parse, resolve } from 'node:path'
import { explainError, SottoError } from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { assertPrivate, MAX_TABLE_BYTES } from '@sotto/sdk/internal'
import { type Payroll, planPayroll, readPayoutFile, runPayroll } from '@sotto/sdk/payroll'
import { type Command, Option } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions } from '../chain/relayer.js'
import { tokenFinder } from '../chain/tokens.js'
import { errors } from '../errors.js'
import { readBytes, writePrivateFile } from '../home/files.js'
import { action, dryRunOption } from '../program/action.js'
import { count } from '../program/output.js'
import type { Session } from '../program/session.js'
import { directLookupOption, inWholeTokens } from '../spending/intent.js'
import { DRY_RUN, type SendFlags, timeoutOption } from '../spending/spendIntent.js'
import { previewPayroll, type TokenOf, toPayrollJson, toReceipts } from './pay/report.js'

type Options = SendFlags & {
  token?: string
  run?: string
  allowPublic?: boolean
  receipts?: string
  decimalMark?: 'point' | 'comma'
  encoding?: string
  directLookup?: boolean
}

const MARKS = { point: '.', comma: ',' } as const
const RECEIPTS_INTERVAL_MS = 1_000

export default function define(command: Command): void {
  addRelayerOptions(command)
    .description('Pay everyone in a CSV or TSV file, each exactly once')
    .argument('<file>', 'columns: to, amount, and optionally memo and token; or a Safe airdrop file')
    .option('--token <token>', 'for the rows that name none')
    .option('--run <name>', 'names this run, so that a file can be paid again, as each month')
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

  const lookup = options.directLookup ? 'direct' : 'whole'
  const payroll = await planPayroll(sotto, {
    rows,
    run: options.run,
    source: basename(file),
    lookup,
    ...session.task,
  })
  payroll.notices.unshift(...notices)
  const receipts =
    options.receipts ?? join(session.home, 'receipts', `${parse(file).name}-${payroll.id.slice(0, 8)}.csv`)
  if (resolve(receipts) === resolve(file)) throw errors.USAGE('The receipts would overwrite the file itself.')
  const writeReceipts = (): void => writePrivateFile(receipts, toReceipts(payroll, tokenOf))
  const finish = (extra: object, text: string): void =>
    session.print({ ...toPayrollJson(payroll, tokenOf), txHashes: [], ...extra }, text)

  if (payroll.operations === 0) {
    if (!session.flags.dryRun) {
      // A crash after the last payment leaves the run on record as unfinished.
      await runPayroll(sotto, { payroll, ...session.task })
      writeReceipts()
    }
    const message = `This file is already paid: all ${count(rows.length, 'row')}. Nobody was paid now. To pay it again, name the run with --run.`
    return finish({ alreadyPaid: true, message, receipts }, message)
  }
  const preview = previewPayroll(payroll, tokenOf, `wallet ${name} on ${chain.network.name}`)
  if (
    !session.flags.dryRun &&
    !options.allowPublic &&
    payroll.rows.some((row) => row.public && !row.txHash)
  ) {
    session.note(preview)
    assertPrivate(payroll)
  }
  if (!(await session.confirm(preview))) return finish({ dryRun: true }, DRY_RUN)

  const due = countUnpaid(payroll)
  writeReceipts()
  let writtenAt = Date.now()
  const onPaid = (): void => {
    if (Date.now() - writtenAt < RECEIPTS_INTERVAL_MS) return
    writeReceipts()
    writtenAt = Date.now()
  }
  const { allowPublic, timeout } = options
  const { txHashes } = await runPayroll(sotto, { payroll, allowPublic, timeout, onPaid, ...session.task })
    .catch((error) => Promise.reject(explainStop(error, payroll, tokenOf)))
    .finally(writeReceipts)
  finish(
    { txHashes, receipts },
    `Paid ${count(due, 'row')} in ${count(txHashes.length, 'transaction')}. Receipts: ${receipts}`,
  )
}

const countUnpaid = ({ rows }: Payroll): number => rows.filter(({ txHash }) => !txHash).length

function explainStop(thrown: unknown, payroll: Payroll, tokenOf: TokenOf): SottoError {
  const short = payroll.totals.find(({ token }) => token === explainError(thrown).facts.token)
  const error = explainError(short ? inWholeTokens(thrown, tokenOf(short)) : thrown)
  const paid = payroll.rows.length - countUnpaid(payroll)
  if (paid === 0) return error
  const hint = `${paid} of ${payroll.rows.length} rows are paid, and the same command pays only the rest. ${error.hint}`
  return new SottoError({ ...error, message: error.message, hint })
}
