import { existsSync } from 'node:fs'
import { parseAmount, parsePublicAddress } from '@sotto/sdk'
import { type DoorChange, getDoorRules, type NewDoorRule, readAccountsFile } from '@sotto/sdk/compliance'
import { describeColumns, findRule, MAX_TABLE_BYTES, parseAccount } from '@sotto/sdk/internal'
import { Argument, type Command, Option } from 'commander'
import type { Address } from 'viem'
import { errors } from '../../errors.js'
import { readBytes } from '../../home/files.js'
import { action } from '../../program/action.js'
import type { Session } from '../../program/session.js'
import type { TableFlags } from '../../program/tableOptions.js'
import { addTableOptions, tableOptionsOf } from '../../program/tableOptions.js'
import type { DoorFlags } from './changeDoors.js'
import { changeDoors, doorCommand, ruleLine } from './changeDoors.js'
import type { Target, TokenOption } from './target.js'
import { openTarget, tokenCommand } from './target.js'

const KINDS = ['allowlist', 'denylist', 'limit', 'sanctions', 'custom'] as const
const VALUE_OF = { limit: 'an amount', sanctions: "the oracle's address", custom: "the rule's address" }

type Kind = (typeof KINDS)[number]
type Flags = DoorFlags & TableFlags & { file?: string; only?: string }

const withAccountsFile = (command: Command): Command =>
  addTableOptions(command.option('--file <file>', 'more accounts: CSV, .xlsx, or one a line'), 'account', {
    hasAmounts: false,
  })

export function defineRules(policy: Command): void {
  const parent = policy.command('rule').description('Rule on the public accounts that deposit and withdraw')
  withAccountsFile(doorCommand(parent, 'add', 'Add a rule'))
    .addArgument(new Argument('<kind>').choices(KINDS))
    .argument('[values...]', `a list's accounts; otherwise ${Object.values(VALUE_OF).join(', or ')}`)
    .addOption(new Option('--only <door>', 'apply it to one door').choices(['deposit', 'withdrawal']))
    .action(action(add))
  doorCommand(parent, 'remove <rule>', 'Remove a rule, by name, kind or address').action(
    action((session, rule: string, flags: Flags) =>
      changeDoors(session, flags, () => ({ action: 'remove', rule })),
    ),
  )
  withAccountsFile(
    doorCommand(parent, 'list <rule> [accounts...]', 'Put accounts on an allowlist or denylist rule'),
  ).action(action(setAccounts('list')))
  withAccountsFile(doorCommand(parent, 'unlist <rule> [accounts...]', 'Take accounts off one')).action(
    action(setAccounts('unlist')),
  )
  doorCommand(parent, 'default', 'Decide what happens when no rule speaks')
    .addArgument(new Argument('<verdict>').choices(['allow', 'deny']))
    .action(
      action((session, verdict: string, flags: Flags) =>
        changeDoors(session, flags, () => ({ action: 'default', allowed: verdict === 'allow' })),
      ),
    )
  tokenCommand(parent, 'show [rule]', 'Show the rules, each with its amount or all its accounts').action(
    action(showRules),
  )
}

async function accountsOf(
  session: Session,
  { chain }: Target,
  values: string[],
  flags: Flags,
): Promise<Address[]> {
  const { chainId } = chain.network
  const path = values.find((value) => !/0x/i.test(value) && existsSync(value))
  if (path) throw errors.USAGE(`To read accounts from a file, give it as --file ${path}.`)
  const typed = values.map((value) => parseAccount(value, chainId))
  if (flags.file === undefined) return typed
  const bytes = readBytes(flags.file, MAX_TABLE_BYTES / 2 ** 20)
  const { accounts, mapping, notices } = await readAccountsFile(bytes, {
    ...tableOptionsOf<'account'>(flags),
    chainId,
  })
  session.note([describeColumns(mapping), ...notices].join('\n'))
  return [...typed, ...accounts]
}

function parseRule(
  kind: keyof typeof VALUE_OF,
  values: string[],
  { file }: Flags,
  decimals: number,
): NewDoorRule {
  const [value] = values
  if (value === undefined || values.length > 1 || file !== undefined)
    throw errors.USAGE(`A ${kind} rule takes one value: ${VALUE_OF[kind]}.`)
  if (kind === 'limit') return { kind, limit: parseAmount(value, decimals, { allowZero: true }) }
  return kind === 'sanctions'
    ? { kind, oracle: parsePublicAddress(value) }
    : { kind, address: parsePublicAddress(value) }
}

const add = (session: Session, kind: Kind, values: string[], flags: Flags): Promise<void> =>
  changeDoors(session, flags, async (target) => ({
    action: 'add',
    onDeposit: flags.only !== 'withdrawal',
    onWithdrawal: flags.only !== 'deposit',
    rule:
      kind === 'allowlist' || kind === 'denylist'
        ? { kind, accounts: await accountsOf(session, target, values, flags) }
        : parseRule(kind, values, flags, target.token.decimals),
  }))

const setAccounts =
  (kind: 'list' | 'unlist') =>
  (session: Session, rule: string, values: string[], flags: Flags): Promise<void> => {
    if (values.length === 0 && flags.file === undefined && !flags.admitRelayer)
      throw errors.USAGE('Give the accounts, or --file.')
    return changeDoors(
      session,
      flags,
      async (target): Promise<DoorChange> => ({
        action: kind,
        rule,
        accounts: await accountsOf(session, target, values, flags),
      }),
    )
  }

async function showRules(session: Session, name: string | undefined, flags: TokenOption): Promise<void> {
  const { context, token, parameters } = await openTarget(session, flags)
  const all = await getDoorRules(context, parameters)
  const rules = name === undefined ? all : [findRule(all, name)]
  const lines = rules.flatMap((rule) => [
    `${rule.name}: ${ruleLine(rule, token)}`,
    ...('accounts' in rule ? rule.accounts.map((account) => `  ${account}`) : []),
  ])
  session.print({ rules }, lines.join('\n') || `${token.symbol} has no door rules.`)
}
