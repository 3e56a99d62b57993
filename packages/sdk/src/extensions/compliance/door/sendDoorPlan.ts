import { hasCode } from '@sotto/protocol/internal'
import { type Address, encodeFunctionData, type Hex } from 'viem'
import {
  allowlistRuleAbi,
  allowlistRuleBytecode,
  amountLimitRuleAbi,
  amountLimitRuleBytecode,
  denylistRuleBytecode,
  sanctionsRuleAbi,
  sanctionsRuleBytecode,
} from '../../../abis/index.js'
import { tryCatch } from '../../../base/explain/explainError.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import type { SottoContext } from '../../../ports/context.js'
import { assertRole, deploy, findPolicy, send, sendAsIssuer } from '../engine.js'
import { errors } from '../errors.js'
import { inTurn, settledNonce } from '../inTurn.js'
import { fingerprintOf, readDoors } from './doors.js'
import type { NewDoorRule } from './getDoorRules.js'
import type { DoorPlan } from './planDoorChange.js'
import { ACCOUNTS_PER_CALL } from './planDoorChange.js'
import { resolveChange } from './resolveChange.js'

export type DoorPlanResult = {
  txHashes: Hex[]
  /** The last of them, or `null` if the policy already said this. */
  txHash: Hex | null
  /** The address of the rule that was added. */
  rule?: Address
}

export async function listAccounts(
  context: SottoContext,
  rule: Address,
  { accounts, listed, ...options }: WaitOptions & { accounts: readonly Address[]; listed: boolean },
): Promise<Hex[]> {
  const txHashes: Hex[] = []
  for (let start = 0; start < accounts.length; start += ACCOUNTS_PER_CALL) {
    options.onProgress?.({
      step: 'submit',
      message: "Changing the rule's accounts",
      done: start,
      total: accounts.length,
    })
    const args = [accounts.slice(start, start + ACCOUNTS_PER_CALL), listed] as const
    const data = encodeFunctionData({ abi: allowlistRuleAbi, functionName: 'setListed', args })
    txHashes.push(await send(context, rule, data, options))
  }
  return txHashes
}

async function deployRule(
  context: SottoContext,
  engine: Address,
  rule: NewDoorRule,
  options: WaitOptions,
): Promise<Address> {
  if (rule.kind === 'custom') return rule.address
  if (rule.kind === 'limit') {
    const [abi, bytecode] = [amountLimitRuleAbi, amountLimitRuleBytecode]
    return deploy(context, { abi, bytecode, args: [engine, rule.limit] }, options)
  }
  if (rule.kind === 'sanctions') {
    const [abi, bytecode] = [sanctionsRuleAbi, sanctionsRuleBytecode]
    return deploy(context, { abi, bytecode, args: [rule.oracle] }, options)
  }
  const bytecode = rule.kind === 'allowlist' ? allowlistRuleBytecode : denylistRuleBytecode
  const address = await deploy(context, { abi: allowlistRuleAbi, bytecode, args: [engine] }, options)
  // It is filled before it is added, so that an allowlist never shuts everyone out in between.
  await listAccounts(context, address, { ...options, accounts: rule.accounts, listed: true })
  return address
}

/** What a repeat of the plan reports, or nothing if it is still to be sent. It refuses a plan that is stale. */
async function earlierResult(
  context: SottoContext,
  plan: DoorPlan,
  options: WaitOptions,
): Promise<DoorPlanResult | undefined> {
  const { engine } = await findPolicy(context, plan.token)
  const doors = await readDoors(context, plan.engine, options)
  const now = await tryCatch(resolveChange(context, doors, plan.change))
  const nothing = { txHashes: [], txHash: null }
  if (engine === plan.engine) {
    if (now.ok && !now.value.isNeeded) return nothing
    if (now.ok && fingerprintOf(doors) === plan.basis) return undefined
    if (!now.ok && hasCode(now.error, 'DUPLICATE_DOOR_RULE'))
      return { ...nothing, rule: now.error.facts.rule as Address }
    if (!now.ok && hasCode(now.error, 'UNKNOWN_DOOR_RULE') && plan.change.action === 'remove') return nothing
  }
  throw !now.ok && hasCode(now.error, 'RPC_FAILED') ? now.error : errors.DOOR_RULES_CHANGED()
}

async function sendChange(
  context: SottoContext,
  plan: DoorPlan,
  options: WaitOptions,
): Promise<DoorPlanResult> {
  const { engine, change } = plan
  const sent = ({ txHash }: { txHash: Hex }): DoorPlanResult => ({ txHash, txHashes: [txHash] })
  if (change.action === 'default')
    return sent(
      await sendAsIssuer(
        context,
        engine,
        { functionName: 'setDefaultAllow', args: [change.allowed] },
        options,
      ),
    )
  if (change.action === 'remove')
    return sent(
      await sendAsIssuer(
        context,
        engine,
        { functionName: 'removeRule', args: [change.rule as Address] },
        options,
      ),
    )
  if (change.action !== 'add') {
    const listing = { ...options, accounts: change.accounts, listed: change.action === 'list' }
    const txHashes = await listAccounts(context, change.rule as Address, listing)
    return { txHashes, txHash: txHashes.at(-1) ?? null }
  }
  // Only an addition can take effect twice.
  await settledNonce(context)
  const rule = await deployRule(context, engine, change.rule, options)
  // Another process may have added it while this one was deploying.
  const earlier = await earlierResult(context, plan, options)
  const args = [rule, change.onDeposit ?? true, change.onWithdrawal ?? true] as const
  return (
    earlier ?? {
      rule,
      ...sent(await sendAsIssuer(context, engine, { functionName: 'addRule', args }, options)),
    }
  )
}

/**
 * Makes exactly the change that was planned, once. A repeat sends nothing.
 *
 * @throws `DOOR_RULES_CHANGED` if the rules are no longer those that the plan was made against
 */
export function sendDoorPlan(
  context: SottoContext,
  plan: DoorPlan,
  options: WaitOptions = {},
): Promise<DoorPlanResult> {
  return inTurn(plan.engine, async () => {
    await assertRole(context, plan.engine, 'owner')
    if (plan.transactions === 0) return { txHashes: [], txHash: null }
    return (await earlierResult(context, plan, options)) ?? sendChange(context, plan, options)
  })
}
