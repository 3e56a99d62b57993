import type { TaskOptions } from '@sotto/protocol'
import type { Address, Hex } from 'viem'
import { formatAmount } from '../../../base/amount/formatAmount.js'
import { tryCatch } from '../../../base/explain/explainError.js'
import type { SottoContext } from '../../../ports/context.js'
import { getToken } from '../../../vault/getToken.js'
import { findPolicy, readEngine } from '../engine.js'
import { errors } from '../errors.js'
import type { CurrentDoors, Door, Doors } from './doors.js'
import { distinct, findRule, fingerprintOf, keeps, passes, readDoors } from './doors.js'
import type { NewDoorRule } from './getDoorRules.js'
import type { DoorChange, Resolved } from './resolveChange.js'
import { resolveChange } from './resolveChange.js'
import { wordChange } from './wordDoors.js'

export type PlanDoorChangeParameters = TaskOptions & {
  token: Address
  change: DoorChange
  /** The accounts at which relayers take their fees. A fee leaves the vault as a withdrawal does. */
  relayers?: readonly Address[] | undefined
  /** Changes the accounts given, so that the rule lets those relayers through. */
  admitRelayers?: boolean | undefined
}

export type DoorWarning = {
  code: 'DOOR_SHUT' | 'RELAYER_SHUT_OUT' | 'ISSUER_SHUT_OUT' | 'SEVERAL_ALLOWLISTS'
  message: string
}

export type DoorPlan = {
  token: Address
  engine: Address
  /** Exactly what is sent: with its rule's address, and only the accounts that change. */
  change: DoorChange
  /** A hash of the rules that it was made against. */
  basis: Hex
  /** 0 if the policy already says this. */
  transactions: number
  summary: string
  shutsOut: string
  warnings: DoorWarning[]
  /** Whether planning again with `admitRelayers` would let a relayer through that this shuts out. */
  canAdmitRelayers: boolean
}

/** What one transaction lists, at about 25,000 gas an account. */
export const ACCOUNTS_PER_CALL = 256

const DOORS: readonly Door[] = ['deposit', 'withdrawal']

function admitting(change: DoorChange, { rules }: CurrentDoors, relayers: Address[]): DoorChange {
  const without = (accounts: readonly Address[]): Address[] =>
    distinct(accounts).filter((account) => !relayers.includes(account))
  if (change.action === 'add' && 'accounts' in change.rule && change.onWithdrawal !== false) {
    const { kind, accounts } = change.rule
    return {
      ...change,
      rule: { kind, accounts: kind === 'allowlist' ? [...accounts, ...relayers] : without(accounts) },
    }
  }
  if (!('accounts' in change)) return change
  const { kind } = findRule(rules, change.rule)
  const excludes = (change.action === 'list') === (kind === 'denylist')
  return { ...change, accounts: excludes ? without(change.accounts) : [...change.accounts, ...relayers] }
}

function transactionsOf({ change, isNeeded }: Resolved): number {
  const calls = ({ length }: readonly Address[]): number => Math.ceil(length / ACCOUNTS_PER_CALL)
  if ('accounts' in change) return calls(change.accounts)
  if (change.action !== 'add' || change.rule.kind === 'custom') return Number(isNeeded)
  return 2 + ('accounts' in change.rule ? calls(change.rule.accounts) : 0)
}

function isShut({ rules, defaultAllow }: Doors, door: Door): boolean {
  const kept = rules.filter((rule) => keeps(rule, door))
  const refusesAll = (rule: NewDoorRule): boolean =>
    rule.kind === 'limit' ? rule.limit === 0n : rule.kind === 'allowlist' && rule.accounts.length === 0
  return (
    kept.some(refusesAll) ||
    !(defaultAllow || kept.some(({ kind }) => kind === 'allowlist' || kind === 'custom'))
  )
}

const allowlistsAt = ({ rules }: Doors, door: Door): number =>
  rules.filter((rule) => rule.kind === 'allowlist' && keeps(rule, door)).length

async function shutOut(context: SottoContext, doors: Doors, relayers: Address[]): Promise<Address[]> {
  const passing = await Promise.all(relayers.map((relayer) => passes(context, doors, 'withdrawal', relayer)))
  return relayers.filter((_, i) => !passing[i])
}

async function warningsOf(
  context: SottoContext,
  [before, after]: [Doors, Doors],
  { issuer, relayers, isRegulated }: { issuer: Address; relayers: Address[]; isRegulated: boolean },
): Promise<DoorWarning[]> {
  const warnings: DoorWarning[] = []
  for (const door of DOORS) {
    if (isShut(after, door))
      warnings.push({ code: 'DOOR_SHUT', message: `After this, every ${door} is refused, whoever makes it.` })
    else if ((await passes(context, before, door, issuer)) && !(await passes(context, after, door, issuer))) {
      const lost = door === 'deposit' ? 'issue tokens' : 'be paid by holders who redeem'
      warnings.push({ code: 'ISSUER_SHUT_OUT', message: `The issuer, ${issuer}, can no longer ${lost}.` })
    }
    if (allowlistsAt(after, door) > Math.max(1, allowlistsAt(before, door)))
      warnings.push({
        code: 'SEVERAL_ALLOWLISTS',
        message: `Another allowlist judges ${door}s too, and an account must be on both.`,
      })
  }
  const stopped = isRegulated ? 'every private payment and withdrawal' : 'every withdrawal'
  for (const relayer of await shutOut(context, after, relayers))
    warnings.push({
      code: 'RELAYER_SHUT_OUT',
      message: `The relayer, ${relayer}, is refused its fee. That stops ${stopped} that is sent through it.`,
    })
  const narrows = allowlistsAt(after, 'withdrawal') > allowlistsAt(before, 'withdrawal')
  if (relayers.length === 0 && (narrows || isShut(after, 'withdrawal')))
    warnings.unshift({
      code: 'RELAYER_SHUT_OUT',
      message: `A relayer that the rules do not admit is refused its fee. That stops ${stopped} that is sent through it.`,
    })
  return warnings
}

/** Checks a change to the door rules, says whom it shuts out, and sends nothing. `sendDoorPlan` sends it. */
export async function planDoorChange(
  context: SottoContext,
  parameters: PlanDoorChangeParameters,
): Promise<DoorPlan> {
  const { engine, policyId } = await findPolicy(context, parameters.token)
  const [doors, issuer, info] = await Promise.all([
    readDoors(context, engine, parameters),
    readEngine(context, engine, { functionName: 'owner' }),
    getToken(context, { token: parameters.token }),
  ])
  const relayers = distinct(parameters.relayers ?? [])
  const asked = parameters.change
  // The relayer alone would make an empty allowlist pass for a meant one.
  if (asked.action === 'add' && asked.rule.kind === 'allowlist' && asked.rule.accounts.length === 0)
    throw errors.EMPTY_ALLOWLIST()
  const admitted = (): Promise<Resolved> => resolveChange(context, doors, admitting(asked, doors, relayers))
  const resolved = await (parameters.admitRelayers ? admitted() : resolveChange(context, doors, asked))
  const refused = await shutOut(context, resolved.after, relayers)
  const otherwise = refused.length > 0 ? await tryCatch(admitted()) : undefined
  const show = (amount: bigint): string =>
    `${formatAmount(amount, info.decimals, { grouped: true })} ${info.symbol}`
  return {
    token: info.token,
    engine,
    change: resolved.change,
    basis: fingerprintOf(doors),
    transactions: transactionsOf(resolved),
    ...wordChange(resolved, show),
    warnings: await warningsOf(context, [doors, resolved.after], {
      issuer,
      relayers,
      isRegulated: policyId !== 0,
    }),
    canAdmitRelayers:
      otherwise?.ok === true &&
      (await shutOut(context, otherwise.value.after, relayers)).length < refused.length,
  }
}
