import type { Address, Hex } from 'viem'
import type { SottoContext } from '../../../ports/context.js'
import type { PolicyParameters } from '../engine.js'
import { assertRole, findPolicy, sendAsIssuer } from '../engine.js'
import { errors } from '../errors.js'
import { findRule } from './doors.js'
import type { NewDoorRule } from './getDoorRules.js'
import { readDoorRules } from './getDoorRules.js'
import { planDoorChange } from './planDoorChange.js'
import { listAccounts, sendDoorPlan } from './sendDoorPlan.js'

export type AddDoorRuleParameters = PolicyParameters & {
  rule: NewDoorRule
  onDeposit?: boolean
  onWithdrawal?: boolean
}

/** A rule's address or, if only one rule has it, its name or kind. */
type RuleParameters = PolicyParameters & { rule: string }

/** Adds a rule on the public accounts that deposit and that receive withdrawals. By default it keeps both doors. */
export async function addDoorRule(
  context: SottoContext,
  parameters: AddDoorRuleParameters,
): Promise<{ rule: Address; txHash: Hex }> {
  const { token, rule: added, onDeposit, onWithdrawal, ...options } = parameters
  const change = { action: 'add', rule: added, onDeposit, onWithdrawal } as const
  const { rule, txHash } = await sendDoorPlan(
    context,
    await planDoorChange(context, { ...options, token, change }),
    options,
  )
  if (!txHash) throw errors.DUPLICATE_DOOR_RULE(undefined, { rule })
  return { rule: rule!, txHash }
}

async function findRuleOf(
  context: SottoContext,
  parameters: RuleParameters,
): Promise<{ engine: Address; rule: Address }> {
  const { engine } = await findPolicy(context, parameters.token)
  return { engine, rule: findRule(await readDoorRules(context, engine, parameters), parameters.rule).rule }
}

export async function removeDoorRule(
  context: SottoContext,
  parameters: RuleParameters,
): Promise<{ txHash: Hex }> {
  const { engine, rule } = await findRuleOf(context, parameters)
  return sendAsIssuer(context, engine, { functionName: 'removeRule', args: [rule] }, parameters)
}

/** Puts accounts on an allowlist or denylist rule, or takes them off it. */
export async function setDoorAccounts(
  context: SottoContext,
  parameters: RuleParameters & { accounts: readonly Address[]; listed: boolean },
): Promise<{ txHashes: Hex[] }> {
  const { engine, rule } = await findRuleOf(context, parameters)
  await assertRole(context, engine, 'owner')
  return { txHashes: await listAccounts(context, rule, parameters) }
}
