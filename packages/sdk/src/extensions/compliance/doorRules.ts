import { isError } from '@sotto/protocol/internal'
import { type Address, encodeFunctionData, type Hex, isAddress, parseAbi } from 'viem'
import * as contracts from '../../abis/index.js'
import { errors as sdkErrors } from '../../base/errors.js'
import { quoteText } from '../../base/text/toPlainText.js'
import type { SottoContext } from '../../ports/context.js'
import { readView } from '../../vault/askNodes.js'
import {
  assertRole,
  deploy,
  findPolicy,
  type PolicyParameters,
  readEngine,
  send,
  sendAsIssuer,
} from './engine.js'
import { errors } from './errors.js'

/** What one transaction lists, at about 25,000 gas an account. */
const ACCOUNTS_PER_CALL = 256
const oracleAbi = parseAbi(['function isSanctioned(address) view returns (bool)'])

export type NewDoorRule =
  | { kind: 'allowlist' | 'denylist'; accounts: readonly Address[] }
  | { kind: 'limit'; limit: bigint }
  | { kind: 'sanctions'; oracle: Address }
  /** A deployed contract that implements `IRule`. */
  | { kind: 'custom'; address: Address }

export type AddDoorRuleParameters = PolicyParameters & {
  rule: NewDoorRule
  onDeposit?: boolean
  onWithdrawal?: boolean
}

/** A rule's address or, if only one rule has it, its name. */
type RuleParameters = PolicyParameters & { rule: string }

/** Adds a rule on the public accounts that deposit and that receive withdrawals. By default it keeps both doors. */
export async function addDoorRule(
  context: SottoContext,
  parameters: AddDoorRuleParameters,
): Promise<{ rule: Address; txHash: Hex }> {
  const { onDeposit = true, onWithdrawal = true } = parameters
  if (!onDeposit && !onWithdrawal)
    throw sdkErrors.INVALID_ARGUMENT('A rule must apply to deposits, withdrawals or both.')
  const { engine } = await findPolicy(context, parameters.token)
  await assertRole(context, engine, 'owner')
  const rule = await deployRule(context, engine, parameters)
  const call = { functionName: 'addRule', args: [rule, onDeposit, onWithdrawal] } as const
  return { rule, ...(await sendAsIssuer(context, engine, call, parameters)) }
}

export async function removeDoorRule(
  context: SottoContext,
  parameters: RuleParameters,
): Promise<{ txHash: Hex }> {
  const { engine, rule } = await findRule(context, parameters)
  return sendAsIssuer(context, engine, { functionName: 'removeRule', args: [rule] }, parameters)
}

/** Puts accounts on an allowlist or denylist rule, or takes them off it. */
export async function setDoorAccounts(
  context: SottoContext,
  parameters: RuleParameters & { accounts: readonly Address[]; listed: boolean },
): Promise<{ txHashes: Hex[] }> {
  const { engine, rule } = await findRule(context, parameters)
  await assertRole(context, engine, 'owner')
  return { txHashes: await listAccounts(context, rule, parameters) }
}

async function findRule(
  context: SottoContext,
  { token, rule }: RuleParameters,
): Promise<{ engine: Address; rule: Address }> {
  const { engine } = await findPolicy(context, token)
  const rules = await readEngine(context, engine, { functionName: 'rules' })
  const found = rules.filter(
    (entry) =>
      (isAddress(rule, { strict: false }) ? entry.rule : entry.name).toLowerCase() === rule.toLowerCase(),
  )
  if (found.length === 0) throw errors.UNKNOWN_DOOR_RULE(`The policy has no rule ${quoteText(rule)}.`)
  if (found.length > 1)
    throw errors.UNKNOWN_DOOR_RULE(
      `Several rules are named ${quoteText(rule)}. Give an address: ${found.map((entry) => entry.rule).join(' or ')}.`,
    )
  return { engine, rule: found[0]!.rule }
}

async function listAccounts(
  context: SottoContext,
  rule: Address,
  { accounts, listed, ...options }: PolicyParameters & { accounts: readonly Address[]; listed: boolean },
): Promise<Hex[]> {
  const txHashes: Hex[] = []
  for (let start = 0; start < accounts.length; start += ACCOUNTS_PER_CALL) {
    const args = [accounts.slice(start, start + ACCOUNTS_PER_CALL), listed] as const
    const data = encodeFunctionData({ abi: contracts.allowlistRuleAbi, functionName: 'setListed', args })
    txHashes.push(await send(context, rule, data, options))
  }
  return txHashes
}

async function deployRule(
  context: SottoContext,
  engine: Address,
  { rule, ...options }: AddDoorRuleParameters,
): Promise<Address> {
  if (rule.kind === 'custom') return rule.address
  if (rule.kind === 'limit') {
    const { amountLimitRuleAbi: abi, amountLimitRuleBytecode: bytecode } = contracts
    return deploy(context, { abi, bytecode, args: [engine, rule.limit] }, options)
  }
  if (rule.kind === 'sanctions') {
    await assertOracle(context, rule.oracle)
    const { sanctionsRuleAbi: abi, sanctionsRuleBytecode: bytecode } = contracts
    return deploy(context, { abi, bytecode, args: [rule.oracle] }, options)
  }
  const bytecode =
    rule.kind === 'allowlist' ? contracts.allowlistRuleBytecode : contracts.denylistRuleBytecode
  const address = await deploy(
    context,
    { abi: contracts.allowlistRuleAbi, bytecode, args: [engine] },
    options,
  )
  // It is filled before it is added, so that an allowlist never shuts everyone out in between.
  await listAccounts(context, address, { ...options, accounts: rule.accounts, listed: true })
  return address
}

async function assertOracle(context: SottoContext, address: Address): Promise<void> {
  try {
    await readView(context, { abi: oracleAbi, address, functionName: 'isSanctioned', args: [address] })
  } catch (error) {
    if (isError(error, 'RPC_FAILED')) throw error
    throw sdkErrors.INVALID_ARGUMENT(
      `${address} is not a sanctions oracle: it does not answer isSanctioned(address).`,
    )
  }
}
