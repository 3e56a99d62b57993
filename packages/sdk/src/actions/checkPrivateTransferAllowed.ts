import {
  addressAt,
  canView,
  parseAddress,
  policyIdOf,
  type SottoAddress,
  type TaskOptions,
} from '@sotto/protocol/internal'
import { parseToken, type TokenParameters } from '../base/token.js'
import { keysOf, type SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { defaultDeadline, parseValue } from '../spend/request.js'
import { type Refusal, refusalOf } from '../wallet/policy/refusal.js'
import { getNotes } from './getNotes.js'
import { getPolicy } from './getPolicy.js'

export type CheckPrivateTransferAllowedParameters = TokenParameters &
  TaskOptions & {
    to: SottoAddress
    amount: bigint
    /** Defaults to whichever of the wallet's addresses holds the token. */
    from?: SottoAddress
  }

export type Verdict = { allowed: true } | ({ allowed: false } & Refusal)

async function holdingAddresses(
  context: SottoContext,
  parameters: TokenParameters & TaskOptions,
): Promise<SottoAddress[]> {
  const keys = keysOf(context)
  const token = parseToken(parameters.token)
  const { notes } = canView(keys) ? await getNotes(context, parameters) : { notes: [] }
  const held = notes.filter(({ asset }) => asset.token === token && policyIdOf(asset.assetId) !== 0)
  return held.length > 0 ? [...new Set(held.map(({ address }) => address))] : [addressAt(keys)]
}

/** Whether the token's list would let this transfer through. It reads the whole list, so nobody learns of the transfer. */
export async function checkPrivateTransferAllowed(
  context: SottoContext,
  parameters: CheckPrivateTransferAllowedParameters,
): Promise<Verdict> {
  const [to, amount] = [parseAddress(parameters.to), parseValue(parameters.amount)]
  const policy = await getPolicy(context, parameters)
  if (!policy) return { allowed: true }
  const deadline = await defaultDeadline((await openPorts(context)).pool)
  const senders = parameters.from
    ? [parseAddress(parameters.from)]
    : await holdingAddresses(context, parameters)
  const refusals = senders.map((address) =>
    refusalOf(policy.list, {
      party: 'sender',
      address,
      deadline,
      leaving: address === to ? 0n : amount,
      token: parameters.token,
    }),
  )
  const refusal = refusals.every(Boolean)
    ? refusals[0]
    : refusalOf(policy.list, { party: 'recipient', address: to, deadline })
  return refusal ? { allowed: false, ...refusal } : { allowed: true }
}
