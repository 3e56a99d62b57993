import type { Hex } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { isAddressEqual, zeroAddress } from 'viem'
import { cancelOperation } from '../../../actions/cancelOperation.js'
import { getOperations } from '../../../actions/getOperations.js'
import { releaseOperation } from '../../../actions/releaseOperation.js'
import { simulateOperation } from '../../../actions/simulateOperation.js'
import { errors as core } from '../../../base/errors.js'
import { tryCatch } from '../../../base/explain/explainError.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import type { SottoContext } from '../../../ports/context.js'
import { redeemTicket } from '../../relayer/ticket.js'
import { errors } from '../errors.js'
import { updateSide } from './ownSide.js'
import { operationOf, type Swap } from './swap.js'
import { getSwapStatus } from './swapStatus.js'

export type SwapParameters = WaitOptions & { swap: Swap }

/** Sends a swap that everyone has affirmed. Anyone can, unless it has a mediator, for whom this is the approval. */
export async function settleSwap(
  context: SottoContext,
  { swap, ...options }: SwapParameters,
): Promise<{ txHash: Hex }> {
  const { terms } = swap
  const { state, txHash, waitingFor } = await getSwapStatus(context, { ...options, swap })
  if (txHash) return { txHash }
  if (state === 'open')
    throw errors.SWAP_INCOMPLETE(`${waitingFor.length} of the payers have yet to affirm the swap.`, {
      waitingFor,
    })
  if (state !== 'ready') throw errors.SWAP_ENDED(`The swap is ${state}.`, { state })
  const sender = context.submitter ? zeroAddress : (context.client.account?.address ?? zeroAddress)
  if (terms.mediator !== zeroAddress && !isAddressEqual(sender, terms.mediator))
    throw core.MISSING_ACCOUNT(
      `Only the mediator, ${terms.mediator}, can submit this swap.`,
      {},
      { hint: 'Pass it to the mediator.' },
    )

  const parts = swap.parts.filter((part) => part !== null)
  const proved = {
    ...terms,
    operation: operationOf(terms, parts, (part) => ({ ...part.body, ...part.proved! })),
  }
  const simulated = await tryCatch(simulateOperation(context, proved))
  if (!simulated.ok)
    throw hasCode(simulated.error, 'ALREADY_SPENT')
      ? errors.SWAP_ENDED('The swap has settled, or a party has cancelled it.')
      : simulated.error
  return { txHash: (await redeemTicket(context, proved, options)).txHash }
}

/**
 * Rejects a swap, or withdraws from it, and frees this wallet's notes. Before the wallet has signed, that costs
 * nothing. Afterwards it takes a transaction, which races with the swap's own.
 */
export async function cancelSwap(
  context: SottoContext,
  { swap, ...options }: SwapParameters,
): Promise<{ txHash?: Hex }> {
  const { state } = await getSwapStatus(context, { ...options, swap })
  if (state === 'settled') throw errors.SWAP_ENDED('The swap has settled.', { state })
  const side = await updateSide(context, swap.terms, (saved) => {
    saved.cancelled = true
  })
  const ids = Object.values(side.duties).map(({ draft }) => draft.id)
  const operations = await getOperations(context, options)
  const isDead = operations.some(
    ({ id, status }) => ids.includes(id) && (status === 'replaced' || status === 'expired'),
  )
  // The swap lands whole or not at all, so one spent note ends it.
  const cancelled =
    side.signed && !isDead ? await cancelOperation(context, { ...options, id: ids[0]! }) : undefined
  for (const id of ids) await releaseOperation(context, { id })
  return { txHash: cancelled?.txHash }
}
