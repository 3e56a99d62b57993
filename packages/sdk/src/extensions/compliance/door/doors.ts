import type { TaskOptions } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import {
  type Address,
  getAddress,
  type Hex,
  isAddress,
  isAddressEqual,
  keccak256,
  parseAbi,
  stringify,
  stringToHex,
} from 'viem'
import { quoteText } from '../../../base/text/toPlainText.js'
import type { SottoContext } from '../../../ports/context.js'
import { readView } from '../../../vault/askNodes.js'
import { readEngine } from '../engine.js'
import { errors } from '../errors.js'
import type { DoorRuleDetails, NewDoorRule } from './getDoorRules.js'
import { readDoorRules } from './getDoorRules.js'

export type Door = 'deposit' | 'withdrawal'

export type Sides = { onDeposit: boolean; onWithdrawal: boolean }

/** All that decides who passes. A rule that is yet to be deployed has no address. */
export type Doors = { defaultAllow: boolean; rules: readonly (NewDoorRule & Sides & { rule?: Address })[] }

export type CurrentDoors = Doors & { rules: readonly DoorRuleDetails[] }

export const oracleAbi = parseAbi(['function isSanctioned(address) view returns (bool)'])
const ruleAbi = parseAbi(['function judge(uint8, address, uint256, uint256) view returns (uint8)'])
const VERDICTS = ['abstain', 'allow', 'refuse'] as const

export const keeps = (rule: Sides, door: Door): boolean =>
  door === 'deposit' ? rule.onDeposit : rule.onWithdrawal

export async function readDoors(
  context: SottoContext,
  engine: Address,
  task: TaskOptions,
): Promise<CurrentDoors> {
  const [defaultAllow, rules] = await Promise.all([
    readEngine(context, engine, { functionName: 'defaultAllow' }),
    readDoorRules(context, engine, task),
  ])
  return { defaultAllow, rules }
}

export const fingerprintOf = (doors: CurrentDoors): Hex => keccak256(stringToHex(stringify(doors)))

/** Finds a rule by its address or, if only one rule has it, by its name or kind. */
export function findRule(rules: readonly DoorRuleDetails[], text: string): DoorRuleDetails {
  const wanted = text.trim().toLowerCase()
  const namesOf = ({ rule, name, kind }: DoorRuleDetails): string[] =>
    isAddress(wanted, { strict: false }) ? [rule] : [name, kind]
  const [found, ...others] = rules.filter((rule) =>
    namesOf(rule).some((name) => name.toLowerCase() === wanted),
  )
  if (!found) {
    const known =
      rules.length > 0 ? `Its rules: ${rules.map(({ name }) => name).join(', ')}.` : 'It has none.'
    throw errors.UNKNOWN_DOOR_RULE(`The policy has no rule ${quoteText(text)}. ${known}`)
  }
  if (others.length > 0)
    throw errors.UNKNOWN_DOOR_RULE(
      `Several rules are named ${quoteText(text)}. Give an address: ${[found, ...others].map(({ rule }) => rule).join(' or ')}.`,
    )
  return found
}

export const distinct = (accounts: readonly Address[]): Address[] => [
  ...new Set(accounts.map((account) => getAddress(account))),
]

function termsOf(rule: NewDoorRule): string {
  if ('accounts' in rule) return distinct(rule.accounts).sort().join()
  if (rule.kind === 'limit') return String(rule.limit)
  return getAddress(rule.kind === 'sanctions' ? rule.oracle : rule.address)
}

/** The rule that already says all that `added` would, if there is one. */
export function findTwin(
  rules: readonly DoorRuleDetails[],
  added: NewDoorRule & Sides,
): DoorRuleDetails | undefined {
  const covers = (rule: Sides): boolean =>
    (rule.onDeposit || !added.onDeposit) && (rule.onWithdrawal || !added.onWithdrawal)
  return rules.find((rule) =>
    added.kind === 'custom'
      ? isAddressEqual(rule.rule, added.address)
      : rule.kind === added.kind && termsOf(rule) === termsOf(added) && covers(rule),
  )
}

async function judge(
  context: SottoContext,
  rule: NewDoorRule,
  door: Door,
  account: Address,
): Promise<(typeof VERDICTS)[number]> {
  if (rule.kind === 'limit') return rule.limit === 0n ? 'refuse' : 'abstain'
  try {
    if (rule.kind === 'custom') {
      const args = [Number(door === 'withdrawal'), account, 0n, 1n] as const
      return (
        VERDICTS[
          await readView(context, { abi: ruleAbi, address: rule.address, functionName: 'judge', args })
        ] ?? 'refuse'
      )
    }
    const isNamed =
      rule.kind === 'sanctions'
        ? await readView(context, {
            abi: oracleAbi,
            address: rule.oracle,
            functionName: 'isSanctioned',
            args: [account],
          })
        : rule.accounts.includes(account)
    if (rule.kind === 'allowlist') return isNamed ? 'allow' : 'refuse'
    return isNamed ? 'refuse' : 'abstain'
  } catch (error) {
    if (isError(error, 'RPC_FAILED')) throw error
    return 'refuse'
  }
}

/** Whether an engine with these rules would let an account move the smallest amount. */
export async function passes(
  context: SottoContext,
  doors: Doors,
  door: Door,
  account: Address,
): Promise<boolean> {
  const rules = doors.rules.filter((rule) => keeps(rule, door))
  const verdicts = await Promise.all(rules.map((rule) => judge(context, rule, door, account)))
  return !verdicts.includes('refuse') && (doors.defaultAllow || verdicts.includes('allow'))
}
