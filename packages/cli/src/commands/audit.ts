import { parseAmount } from '@sotto/sdk'
import { type AuditAccess, audit, balancesToCsv, entriesToCsv, type Thresholds } from '@sotto/sdk/compliance'
import { parseDate, readListAddresses } from '@sotto/sdk/internal'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { errors } from '../errors.js'
import { action } from '../program/action.js'
import type { Session } from '../program/session.js'
import { defineKeys, readAuditorKeys } from './audit/keys.js'
import { type NameOf, reportToJson, reportToText, verdictOf } from './audit/render.js'
import { readAddressBook, toAddressBook } from './policy/addressBook.js'
import { openListFile } from './policy/importList.js'
import { relayerAccounts, relayersOption } from './policy/relayerAccounts.js'
import { openTarget, type Target } from './policy/target.js'

type Flags = Partial<Record<'token' | 'address' | 'since' | 'until' | 'over' | 'rolling' | 'names', string>> &
  Partial<Record<'csv' | 'balances' | 'flagged', boolean>> & {
    window: number
    shares?: string[]
    relayer?: string[]
  }

const UNIT_SECONDS: Record<string, number> = { m: 60, h: 3600, d: 86_400 }
/** The report is printed in full, and this tells a script that its books do not balance. */
const MISMATCH_EXIT_CODE = 3

function parseWindow(text: string): number {
  const [, number, unit] = /^([1-9]\d{0,4})([mhd])$/.exec(text) ?? []
  if (!unit) throw new InvalidArgumentError('It takes minutes, hours or days, such as 90m, 24h or 30d.')
  return Number(number) * UNIT_SECONDS[unit]!
}

export default function define(command: Command): void {
  command
    .description("As an auditor, read a regulated token's ledger and check it against the vault")
    .option('--token <token>', 'a symbol or an address')
    .option('--address <address>', 'only this holder or public account')
    .option('--since <date>', 'only from this day on (UTC)')
    .option('--until <date>', 'only up to the end of this day')
    .option('--over <amount>', 'flag each entry above this amount')
    .option('--rolling <amount>', 'flag a party whose total sent or received within the window is above this')
    .addOption(
      new Option('--window <time>', 'the length of that window')
        .argParser(parseWindow)
        .default(86_400, '24h'),
    )
    .addOption(relayersOption('show what a relayer was paid as fees, not as withdrawals'))
    .option('--flagged', 'only the flagged entries')
    .option('--names <file>', 'a list file, whose addresses are shown in place of their owner keys')
    .option(
      '--shares <files...>',
      "open the records with a committee's partial decryptions, instead of a key",
    )
    .option('--csv', 'the entries as CSV that is safe to open in a spreadsheet')
    .option('--balances', 'with --csv, the balances instead')
    .action(action(run))
  defineKeys(command)
}

async function accessOf(session: Session, target: Target, { shares }: Flags): Promise<AuditAccess> {
  if (!shares) return { auditorSecrets: await readAuditorKeys(session, target) }
  const { readSharedPoints } = await import('./committee/shares.js')
  return { sharedPoints: readSharedPoints(shares) }
}

function thresholdsOf({ over, rolling, window, flagged }: Flags, decimals: number): Thresholds {
  if (flagged && over === undefined && rolling === undefined)
    throw errors.USAGE('--flagged needs --over or --rolling.')
  const read = (text: string): bigint => parseAmount(text, decimals, { allowZero: true })
  return {
    amount: over === undefined ? undefined : read(over),
    rolling: rolling === undefined ? undefined : { total: read(rolling), seconds: window },
  }
}

async function namesOf(session: Session, { names, address }: Flags): Promise<NameOf> {
  const listed = names === undefined ? [] : readListAddresses(await openListFile(names))
  const given = toAddressBook([...listed, address ?? ''])
  const remembered = readAddressBook(session)
  return (party) => given.get(party) ?? remembered.get(party) ?? party
}

async function run(session: Session, flags: Flags): Promise<void> {
  if (flags.token === undefined) throw errors.USAGE('Name the token, as with --token BOND.')
  if (flags.balances && !flags.csv) throw errors.USAGE('--balances goes with --csv.')
  const since = flags.since === undefined ? undefined : parseDate(flags.since, { edge: 'start' })
  const until = flags.until === undefined ? undefined : parseDate(flags.until, { edge: 'end' })
  const target = await openTarget(session, { token: flags.token })
  const { context, token, parameters } = target
  const thresholds = thresholdsOf(flags, token.decimals)
  const nameOf = await namesOf(session, flags)

  const access = await accessOf(session, target, flags)
  const report = await audit(context, {
    ...parameters,
    ...access,
    address: flags.address,
    since,
    until,
    thresholds,
    relayers: await relayerAccounts(session, flags.relayer),
  })
  if (flags.flagged) report.entries = report.entries.filter((entry) => entry.flags.length > 0)
  const toCsv = flags.balances ? balancesToCsv : entriesToCsv
  const text = flags.csv ? toCsv(report, { ...token, nameOf }) : reportToText(report, token, nameOf)
  session.print(reportToJson(report, token, nameOf), text)
  if (!report.reconciled && (flags.csv || session.flags.json)) session.note(verdictOf(report, token))
  if (!report.reconciled && report.unread.length === 0) process.exitCode = MISMATCH_EXIT_CODE
}
