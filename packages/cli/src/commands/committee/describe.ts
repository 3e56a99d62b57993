// What a member is shown before it signs.

import { NO_EXPIRY, NO_LIMIT } from '@sotto/protocol'
import { policyEngineAbi } from '@sotto/sdk/abis'
import { type Group, groupFingerprint, memberFingerprint, type Proposal } from '@sotto/sdk/committee'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { quoteText } from '@sotto/sdk/internal/text'
import { toPlainText } from '@sotto/sdk/text'
import { decodeFunctionData, type Hex } from 'viem'
import type { OpenChain } from '../../chain/openChain.js'
import { resolveToken, showNumber } from '../../chain/tokens.js'
import { formatTable } from '../../program/output.js'
import { spoken } from './files.js'
import { showDate } from './options.js'

type Action = Proposal['action']
type Edit = Extract<Action, { type: 'list' }>['edits'][number]

const LAST_DATE = 8_640_000_000_000n

export function describeGroup(group: Group): string {
  const rows = group.members.map((member) => [`  ${member.name}`, spoken(memberFingerprint(member))])
  return `group ${spoken(groupFingerprint(group))}, any ${group.threshold} of:\n${formatTable(undefined, rows)}`
}

export async function describeProposal(chain: OpenChain, proposal: Proposal): Promise<string> {
  const { action, committee, chainId, deadline } = proposal
  return `${await describeAction(chain, action)}\nFor the committee ${committee} on chain ${chainId}, until ${showDate(deadline)}.`
}

async function describeAction(chain: OpenChain, action: Action): Promise<string> {
  switch (action.type) {
    case 'list': {
      const token = await resolveToken(chain, action.token, { anyId: true })
      const lines = action.edits.map((edit) => `  ${describeEdit(edit, token)}`)
      return [`Change the list of ${token.symbol} (${token.token}):`, ...lines].join('\n')
    }
    case 'adopt':
      return `Take on the policy ${action.engine}, which gets the committee's key.`
    case 'release':
      return `Stop bringing new keys to the policy ${action.engine}.`
    case 'reshare':
      return `Keep the key, and pass the committee's powers at once to ${describeGroup(action.group)}`
    case 'proposeKey':
      return `In 24 hours, replace the key and the members with those of ${describeGroup(action.group)}`
    case 'cancelKey':
      return 'Cancel the pending key.'
    case 'scheduleCall':
      return `In 24 hours, call ${action.target} with ${describeCall(action.data)}`
    case 'cancelCall':
      return `Cancel the scheduled call of ${action.target} with ${describeCall(action.data)}`
  }
}

function describeEdit(edit: Edit, token: ResolvedToken): string {
  const limit = (text: string): string =>
    BigInt(text) === NO_LIMIT ? 'no limit' : `limit ${showNumber(BigInt(text), token)}`
  const expiry = (seconds: bigint): string =>
    seconds === NO_EXPIRY || seconds > LAST_DATE ? 'no expiry' : `until ${showDate(Number(seconds))}`
  if (edit.action === 'allowEveryone') return 'allow everyone who is not denied'
  if (edit.action === 'tier') return `set the tier ${quoteText(edit.name)} to ${limit(edit.limit)}`
  const subject = `${edit.action} ${toPlainText(edit.address)}`
  if (edit.action !== 'allow') return subject
  const terms = [
    edit.limit && limit(edit.limit),
    edit.tier && `tier ${quoteText(edit.tier)}`,
    edit.expiry && expiry(BigInt(edit.expiry)),
  ]
  return [subject, ...terms.filter(Boolean)].join(', ')
}

export function describeCall(data: Hex): string {
  try {
    const { functionName, args = [] } = decodeFunctionData({ abi: policyEngineAbi, data })
    const shown = JSON.stringify(args, (_, value) => (typeof value === 'bigint' ? String(value) : value))
    return `${data}\nTo a policy, that is ${functionName}(${toPlainText(shown.slice(1, -1))}).`
  } catch {
    return `${data}\nThat is no function of a policy. Decode it yourself.`
  }
}
