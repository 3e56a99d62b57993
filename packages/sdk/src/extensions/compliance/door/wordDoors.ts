import type { Address } from 'viem'
import type { Sides } from './doors.js'
import type { NewDoorRule } from './getDoorRules.js'
import type { Resolved } from './resolveChange.js'

type Show = (amount: bigint) => string

export const sidesText = ({ onDeposit, onWithdrawal }: Sides): string =>
  [onDeposit && 'deposits', onWithdrawal && 'withdrawals'].filter(Boolean).join(' and ')

const acts = ({ onDeposit, onWithdrawal }: Sides): string =>
  [onDeposit && 'deposit', onWithdrawal && 'receive a withdrawal'].filter(Boolean).join(' or ')

const countOf = ({ length }: readonly Address[]): string =>
  `${length.toLocaleString('en-US')} account${length === 1 ? '' : 's'}`

/** What a rule does, as in "refuses 2 accounts". */
export function ruleText(rule: NewDoorRule, show: Show): string {
  if (rule.kind === 'limit') return `refuses an amount above ${show(rule.limit)}`
  if (rule.kind === 'sanctions') return `refuses whom the oracle ${rule.oracle} names`
  if (rule.kind === 'custom') return `asks the contract ${rule.address}`
  return `${rule.kind === 'allowlist' ? 'admits only' : 'refuses'} ${countOf(rule.accounts)}`
}

function addedText(rule: NewDoorRule, sides: Sides, show: Show): string {
  if (rule.kind === 'limit') return `Nobody can ${acts(sides)} of more than ${show(rule.limit)} at once.`
  if (rule.kind === 'sanctions')
    return `Accounts that the oracle names cannot ${acts(sides)}. While it fails, nobody can.`
  if (rule.kind === 'custom') return `Accounts that the contract refuses cannot ${acts(sides)}.`
  return rule.kind === 'allowlist'
    ? `Nobody but ${countOf(rule.accounts)} can ${acts(sides)}.`
    : `${countOf(rule.accounts)} can no longer ${acts(sides)}.`
}

/** A change in one line, and whom it shuts out. */
export function wordChange({ change, target }: Resolved, show: Show): { summary: string; shutsOut: string } {
  const nobody = 'Nobody who can pass now.'
  if (change.action === 'default')
    return change.allowed
      ? { summary: 'Let through the accounts that no rule speaks for', shutsOut: nobody }
      : {
          summary: 'Refuse the accounts that no rule speaks for',
          shutsOut: 'Every account that no rule admits.',
        }
  if (change.action === 'add') {
    const sides = { onDeposit: change.onDeposit ?? true, onWithdrawal: change.onWithdrawal ?? true }
    return {
      summary: `Add a rule on ${sidesText(sides)} that ${ruleText(change.rule, show)}`,
      shutsOut: addedText(change.rule, sides, show),
    }
  }
  const { name, kind } = target!
  if (change.action === 'remove') {
    const mayAdmit = kind === 'allowlist' || kind === 'custom'
    return {
      summary: `Remove the rule "${name}", which ${ruleText(target!, show)}`,
      shutsOut: mayAdmit ? 'Only accounts that it alone admitted, if the default is to refuse.' : nobody,
    }
  }
  const accounts = countOf(change.accounts)
  const excludes = (change.action === 'list') === (kind === 'denylist') && change.accounts.length > 0
  return {
    summary: change.action === 'list' ? `Put ${accounts} on the ${name}` : `Take ${accounts} off the ${name}`,
    shutsOut:
      kind === 'custom'
        ? 'Whom that contract then refuses.'
        : excludes
          ? `${accounts} can no longer ${acts(target!)}.`
          : nobody,
  }
}
