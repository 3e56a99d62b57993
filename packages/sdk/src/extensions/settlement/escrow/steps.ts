import type { Hex } from '@sotto/protocol'
import { type Address, encodeFunctionData, isAddressEqual } from 'viem'
import { escrowAbi as abi } from '../../../abis/index.js'
import { inBaseUnits } from '../../../base/amount/wordAmounts.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import { publicAccountOf, type SottoContext } from '../../../ports/context.js'
import { parseWithdrawal } from '../../../spend/request.js'
import { signTyped } from '../../../vault/account/signTyped.js'
import { errors } from '../errors.js'
import { type Escrow, getEscrow } from './readEscrows.js'
import { sendStep } from './sendStep.js'
import { escrowMessage, partyAccount, partyOf, SIDES } from './terms.js'

export type EscrowParameters = WaitOptions & { id: Hex }

type Sent = Promise<{ txHash: Hex }>

async function escrowIn(
  context: SottoContext,
  parameters: EscrowParameters,
  state: Escrow['state'],
): Promise<Escrow> {
  const escrow = await getEscrow(context, parameters)
  if (escrow.state !== state)
    throw errors.ESCROW_REFUSED(`The escrow is ${escrow.state}, not ${state}.`, { state: escrow.state })
  return escrow
}

function ownSide(context: SottoContext, { side, terms }: Escrow) {
  if (!side) throw errors.ESCROW_REFUSED('This wallet is neither its buyer nor its seller.')
  return { side, index: SIDES.indexOf(side), account: partyAccount(context, partyOf(terms, side).nonce) }
}

/** Says that this party is content, which cannot be taken back. Once both have, the seller is paid. */
export async function markEscrowReady(context: SottoContext, parameters: EscrowParameters): Sent {
  const escrow = await escrowIn(context, parameters, 'funded')
  const { index, account } = ownSide(context, escrow)
  const signature = await account.signTypedData(await escrowMessage(context, 'Ready', { escrow: escrow.id }))
  return sendStep(
    context,
    escrow,
    encodeFunctionData({ abi, functionName: 'markReady', args: [escrow.terms, index, signature] }),
    parameters,
  )
}

/** The arbiter, as the client's account, gives the seller `sellerShare` and the buyer the rest. */
export async function decideEscrow(
  context: SottoContext,
  parameters: EscrowParameters & { sellerShare: bigint },
): Sent {
  const { sellerShare } = parameters
  const escrow = await escrowIn(context, parameters, 'funded')
  const account = publicAccountOf(context)
  const { arbiter } = escrow.terms.offer
  if (!isAddressEqual(account.address, arbiter))
    throw errors.ESCROW_REFUSED(`Only the arbiter, ${arbiter}, can decide.`)
  if (sellerShare < 0n || sellerShare > escrow.amount)
    throw errors.ESCROW_REFUSED(
      `The seller's share must be from 0 to ${inBaseUnits(escrow.amount, escrow.asset.token)}.`,
    )
  const message = await escrowMessage(context, 'Decision', { escrow: escrow.id, sellerShare })
  const { signature } = await signTyped(context.client, message)
  return sendStep(
    context,
    escrow,
    encodeFunctionData({ abi, functionName: 'decide', args: [escrow.terms, sellerShare, signature] }),
    parameters,
  )
}

/** Returns an expired escrow to its buyer's wallet. Anyone can send it. */
export async function refundEscrow(context: SottoContext, parameters: EscrowParameters): Sent {
  const escrow = await escrowIn(context, parameters, 'expired')
  return sendStep(
    context,
    escrow,
    encodeFunctionData({ abi, functionName: 'refund', args: [escrow.terms] }),
    parameters,
  )
}

/** Fetches a share that the vault would not take at closing: into the wallet, or with `to`, out to a public address. */
export async function collectEscrow(
  context: SottoContext,
  parameters: EscrowParameters & { to?: Address },
): Sent {
  const escrow = await getEscrow(context, parameters)
  const { side, index, account } = ownSide(context, escrow)
  const { terms, owed, asset, id } = escrow
  if (owed[side] === 0n) throw errors.ESCROW_REFUSED('The escrow owes this wallet nothing.')
  if (!parameters.to)
    return sendStep(
      context,
      escrow,
      encodeFunctionData({ abi, functionName: 'deliver', args: [terms, index] }),
      parameters,
    )
  const { to } = parseWithdrawal(context, asset.token, { to: parameters.to, amount: 'all' })
  const signature = await account.signTypedData(await escrowMessage(context, 'Exit', { escrow: id, to }))
  return sendStep(
    context,
    escrow,
    encodeFunctionData({ abi, functionName: 'exit', args: [terms, index, to, signature] }),
    parameters,
  )
}
