import { isError, type TaskOptions } from '@sotto/protocol/internal'
import { type Address, decodeEventLog, getAbiItem, type Hex, toEventSelector } from 'viem'
import { allowlistRuleAbi, amountLimitRuleAbi, sanctionsRuleAbi } from '../../../abis/index.js'
import { toPlainText } from '../../../base/text/toPlainText.js'
import type { SottoContext } from '../../../ports/context.js'
import { askNodes, readView } from '../../../vault/askNodes.js'
import { readBlock } from '../../../vault/readHead.js'
import { logPages } from '../../../vault/source/logPages.js'
import type { DoorRule } from '../describePolicy.js'
import { findPolicy, readEngine } from '../engine.js'

export type NewDoorRule =
  | { kind: 'allowlist' | 'denylist'; accounts: readonly Address[] }
  | { kind: 'limit'; limit: bigint }
  | { kind: 'sanctions'; oracle: Address }
  /** A deployed contract that implements `IRule`. */
  | { kind: 'custom'; address: Address }

/** A rule of an engine, with its amount, its accounts or its oracle. */
export type DoorRuleDetails = DoorRule & NewDoorRule

const LISTED = getAbiItem({ abi: allowlistRuleAbi, name: 'AccountListed' })

export const isListedOn = (context: SottoContext, rule: Address, account: Address): Promise<boolean> =>
  readView(context, { abi: allowlistRuleAbi, address: rule, functionName: 'isListed', args: [account] })

/** A rule cannot enumerate its accounts, so they come from its events. */
async function readAccounts(
  context: SottoContext,
  engine: Address,
  rule: Address,
  { signal }: TaskOptions,
): Promise<Address[]> {
  const fromBlock = await readEngine(context, engine, { functionName: 'deployedAt' })
  return askNodes(context, async (node) => {
    const { block: toBlock } = await readBlock({ ...context, nodes: [node] }, 'latest')
    const accounts = new Set<Address>()
    const range = { address: rule, topics: [toEventSelector(LISTED)], fromBlock, toBlock, signal }
    for await (const { logs } of logPages(node, range))
      for (const { data, topics } of logs) {
        const { args } = decodeEventLog({ abi: [LISTED], data, topics: topics as [Hex, ...Hex[]] })
        if (args.listed) accounts.add(args.account)
        else accounts.delete(args.account)
      }
    return [...accounts]
  })
}

async function readTerms(
  context: SottoContext,
  engine: Address,
  { rule: address, name }: DoorRule,
  task: TaskOptions,
): Promise<NewDoorRule> {
  try {
    if (name === 'amount limit')
      return {
        kind: 'limit',
        limit: await readView(context, { abi: amountLimitRuleAbi, address, functionName: 'limit' }),
      }
    if (name === 'sanctions')
      return {
        kind: 'sanctions',
        oracle: await readView(context, { abi: sanctionsRuleAbi, address, functionName: 'ORACLE' }),
      }
    if (name === 'allowlist' || name === 'denylist') {
      await isListedOn(context, address, address)
      return { kind: name, accounts: await readAccounts(context, engine, address, task) }
    }
  } catch (error) {
    // An issuer's own rule can bear any name.
    if (!isError(error, 'CONTRACT_REVERTED', 'UNEXPECTED')) throw error
  }
  return { kind: 'custom', address }
}

export async function readDoorRules(
  context: SottoContext,
  engine: Address,
  task: TaskOptions,
): Promise<DoorRuleDetails[]> {
  const found = await readEngine(context, engine, { functionName: 'rules' })
  const rules = found.map((rule) => ({ ...rule, name: toPlainText(rule.name) }))
  return Promise.all(
    rules.map(async (rule) => ({ ...rule, ...(await readTerms(context, engine, rule, task)) })),
  )
}

/** A token's door rules, each with its amount, its accounts or its oracle. */
export async function getDoorRules(
  context: SottoContext,
  { token, ...task }: TaskOptions & { token: Address },
): Promise<DoorRuleDetails[]> {
  return readDoorRules(context, (await findPolicy(context, token)).engine, task)
}
