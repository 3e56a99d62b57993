import { randomBytes, type SottoAddress, STANDARDS, toHex } from '@sotto/protocol/internal'
import { type Address, isAddress, zeroAddress } from 'viem'
import { errors } from '../../../base/errors.js'
import { parseToken, type TokenParameters } from '../../../base/token.js'
import type { SottoContext } from '../../../ports/context.js'
import { checkOptions, deadlineOf, MAX_PAYMENTS, parsePayment, parseValue } from '../../../spend/request.js'
import { readVault } from '../../../vault/askNodes.js'
import { checkDeployment } from '../../../vault/checkDeployment.js'
import { getStandard } from '../../../vault/getToken.js'
import { readBlock } from '../../../vault/readHead.js'
import { dutiesOf, type Leg, MAX_LEGS, type Swap } from './swap.js'

const DAY = 86_400

export type ProposedLeg = TokenParameters & {
  from: SottoAddress
  to: SottoAddress
  amount: bigint
  memo?: string
  assetId?: bigint
}

export type ProposeSwapParameters = {
  legs: readonly ProposedLeg[]
  /** An account that approves last, by submitting. */
  mediator?: Address
  /** Seconds until it expires: a day by default, 30 days at most. */
  validFor?: number
}

async function legOf(context: SottoContext, proposed: ProposedLeg): Promise<Leg> {
  const { to, memo } = parsePayment(proposed)
  const from = parsePayment({ to: proposed.from, amount: 1n }).to
  if (from === to) throw errors.INVALID_ARGUMENT('A leg cannot pay the address that it comes from.')
  const token = parseToken(proposed.token)
  const key = { standard: STANDARDS.indexOf(await getStandard(context, token)), token, id: proposed.id ?? 0n }
  const assetId = proposed.assetId ?? (await readVault(context, { functionName: 'assetIdOf', args: [key] }))
  if (assetId === 0n)
    throw errors.INVALID_ARGUMENT(`Nobody has deposited ${token} yet, so nobody can pay a leg in it.`)
  return { from, to, assetId, amount: parseValue(proposed.amount), memo }
}

/** Writes down a swap's terms. It binds nobody and reserves nothing: each payer then calls `affirmSwap`. */
export async function proposeSwap(context: SottoContext, parameters: ProposeSwapParameters): Promise<Swap> {
  const { mediator = zeroAddress, validFor = DAY } = parameters
  checkOptions({ validFor })
  if (!isAddress(mediator)) throw errors.INVALID_ARGUMENT('`mediator` must be a 0x address.')
  if (parameters.legs.length === 0 || parameters.legs.length > MAX_LEGS)
    throw errors.INVALID_ARGUMENT(`A swap has 1 to ${MAX_LEGS} legs, not ${parameters.legs.length}.`)
  const { chainId, vault } = await checkDeployment(context)
  const legs = await Promise.all(parameters.legs.map((leg) => legOf(context, leg)))
  const deadline = deadlineOf({ validFor }, (await readBlock(context, 'latest')).timestamp)
  const terms = { chainId, vault, nonce: toHex(randomBytes(32)), legs, deadline, mediator }
  const duties = dutiesOf(terms)
  if (duties.some((duty) => duty.legs.length > MAX_PAYMENTS))
    throw errors.INVALID_ARGUMENT(`One payer has at most ${MAX_PAYMENTS} legs in one asset.`)
  return { terms, parts: duties.map(() => null) }
}
