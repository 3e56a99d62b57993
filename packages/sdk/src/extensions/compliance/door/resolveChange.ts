import { isError } from '@sotto/protocol/internal'
import { type Address, getAddress, isAddress, parseAbi } from 'viem'
import { errors as sdkErrors } from '../../../base/errors.js'
import { parsePublicAddress } from '../../../base/parseRecipient.js'
import { quoteText } from '../../../base/text/toPlainText.js'
import type { SottoContext } from '../../../ports/context.js'
import { readView } from '../../../vault/askNodes.js'
import { errors } from '../errors.js'
import type { CurrentDoors, Doors } from './doors.js'
import { distinct, findRule, findTwin, oracleAbi } from './doors.js'
import type { DoorRuleDetails, NewDoorRule } from './getDoorRules.js'
import { isListedOn } from './getDoorRules.js'
import { MAX_DOOR_ACCOUNTS } from './readAccountsFile.js'

const MAX_RULES = 16
const READS_AT_ONCE = 16
const nameAbi = parseAbi(['function name() view returns (string)'])

/** Where `rule` is text, it is a rule's address or, if only one rule has it, its name or kind. */
export type DoorChange =
  | { action: 'add'; rule: NewDoorRule; onDeposit?: boolean | undefined; onWithdrawal?: boolean | undefined }
  | { action: 'remove'; rule: string }
  | { action: 'list' | 'unlist'; rule: string; accounts: readonly Address[] }
  | { action: 'default'; allowed: boolean }

/** A change with its rule's address, less the accounts that need none; and the doors that it leaves. */
export type Resolved = { change: DoorChange; after: Doors; isNeeded: boolean; target?: DoorRuleDetails }

function checkAccounts(accounts: readonly Address[]): Address[] {
  if (accounts.length > MAX_DOOR_ACCOUNTS)
    throw sdkErrors.INVALID_ARGUMENT(
      `One change takes at most ${MAX_DOOR_ACCOUNTS.toLocaleString('en-US')} accounts.`,
    )
  const wrong = accounts.find((account) => !isAddress(account, { strict: false }))
  if (wrong !== undefined) parsePublicAddress(wrong)
  return distinct(accounts)
}

async function assertAnswers(call: Promise<unknown>, refusal: string): Promise<void> {
  await call.catch((error: unknown) => {
    throw isError(error, 'RPC_FAILED') ? error : sdkErrors.INVALID_ARGUMENT(refusal)
  })
}

async function checkRule(context: SottoContext, rule: NewDoorRule): Promise<NewDoorRule> {
  if (rule.kind === 'sanctions') {
    const address = rule.oracle
    await assertAnswers(
      readView(context, { abi: oracleAbi, address, functionName: 'isSanctioned', args: [address] }),
      `${address} is not a sanctions oracle: it does not answer isSanctioned(address).`,
    )
  } else if (rule.kind === 'custom') {
    const { address } = rule
    await assertAnswers(
      readView(context, { abi: nameAbi, address, functionName: 'name' }),
      `${address} is not a rule: it has no name().`,
    )
  } else if (rule.kind === 'limit') {
    if (rule.limit < 0n || rule.limit >= 2n ** 256n)
      throw sdkErrors.INVALID_ARGUMENT('A limit is from 0 to 2^256 - 1.')
  } else {
    if (rule.kind === 'allowlist' && rule.accounts.length === 0) throw errors.EMPTY_ALLOWLIST()
    return { kind: rule.kind, accounts: checkAccounts(rule.accounts) }
  }
  return rule
}

/** Those that the rule does not have as wanted. A node can omit events, so no removal is passed over on their word. */
async function accountsToChange(
  context: SottoContext,
  { rule, accounts: known }: { rule: Address; accounts: readonly Address[] },
  accounts: Address[],
  listed: boolean,
): Promise<Address[]> {
  const present = new Set(known)
  const absent = accounts.filter((account) => !present.has(account))
  if (listed) return absent
  for (let start = 0; start < absent.length; start += READS_AT_ONCE)
    await Promise.all(
      absent
        .slice(start, start + READS_AT_ONCE)
        .map(async (account) => (await isListedOn(context, rule, account)) && present.add(account)),
    )
  return accounts.filter((account) => present.has(account))
}

/** Makes every check of a change against the doors as they are. */
export async function resolveChange(
  context: SottoContext,
  doors: CurrentDoors,
  change: DoorChange,
): Promise<Resolved> {
  if (change.action === 'default')
    return {
      change,
      after: { ...doors, defaultAllow: change.allowed },
      isNeeded: change.allowed !== doors.defaultAllow,
    }

  if (change.action === 'add') {
    const { onDeposit = true, onWithdrawal = true } = change
    if (!onDeposit && !onWithdrawal)
      throw sdkErrors.INVALID_ARGUMENT('A rule must apply to deposits, withdrawals or both.')
    const rule = await checkRule(context, change.rule)
    const added = { ...rule, onDeposit, onWithdrawal }
    const twin = findTwin(doors.rules, added)
    if (twin)
      throw errors.DUPLICATE_DOOR_RULE(`The policy already has this rule: ${twin.name}, at ${twin.rule}.`, {
        rule: getAddress(twin.rule),
      })
    if (doors.rules.length >= MAX_RULES)
      throw sdkErrors.INVALID_ARGUMENT(`A policy has at most ${MAX_RULES} rules. Remove one first.`)
    return {
      change: { action: 'add', rule, onDeposit, onWithdrawal },
      after: { ...doors, rules: [...doors.rules, added] },
      isNeeded: true,
    }
  }

  const target = findRule(doors.rules, change.rule)
  const others = doors.rules.filter((rule) => rule !== target)
  if (change.action === 'remove')
    return {
      change: { action: 'remove', rule: target.rule },
      after: { ...doors, rules: others },
      isNeeded: true,
      target,
    }

  if (target.kind === 'limit' || target.kind === 'sanctions')
    throw errors.UNKNOWN_DOOR_RULE(`The rule ${quoteText(target.name)} keeps no accounts.`)
  // An issuer's own rule may take the same call, but what it holds cannot be read.
  if (target.kind === 'custom')
    return {
      change: { ...change, rule: target.rule, accounts: checkAccounts(change.accounts) },
      after: doors,
      isNeeded: true,
      target,
    }
  const listed = change.action === 'list'
  const accounts = await accountsToChange(context, target, checkAccounts(change.accounts), listed)
  const changed = new Set(accounts)
  const kept = listed
    ? [...target.accounts, ...accounts]
    : target.accounts.filter((account) => !changed.has(account))
  return {
    change: { action: change.action, rule: target.rule, accounts },
    after: { ...doors, rules: [...others, { ...target, accounts: kept }] },
    isNeeded: accounts.length > 0,
    target,
  }
}
