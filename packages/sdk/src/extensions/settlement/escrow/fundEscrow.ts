import type { Hex } from '@sotto/protocol'
import { encodeFunctionData } from 'viem'
import { escrowAbi as abi } from '../../../abis/index.js'
import { tryCatch } from '../../../base/explain/explainError.js'
import { hasIds } from '../../../base/token.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import type { SottoContext } from '../../../ports/context.js'
import { toOperationArgument } from '../../../vault/account/accountSubmitter.js'
import { readVault } from '../../../vault/askNodes.js'
import { blankNote } from '../../adapter/blankNote.js'
import { contractOf, spendThroughAdapter } from '../../adapter/throughAdapter.js'
import { errors } from '../errors.js'
import { getEscrowOffer } from './offer.js'
import { getEscrows } from './readEscrows.js'
import { createParty, escrowIdOf, offerHashOf } from './terms.js'

const FUNDING_GAS = 150_000n

/** The buyer's side: funds an offer from private balance. Funding the same offer again returns the same escrow. */
export async function fundEscrow(
  context: SottoContext,
  { link, ...options }: WaitOptions & { link: string },
): Promise<{ id: Hex; txHash: Hex }> {
  const to = contractOf(context, 'Escrow')
  const { offer, signature, asset } = await getEscrowOffer(context, { link })
  const offerHash = offerHashOf(offer)
  const earlier = (await getEscrows(context, options)).find(
    ({ side, terms }) => side === 'buyer' && offerHashOf(terms.offer) === offerHash,
  )
  if (earlier) return { id: earlier.id, txHash: earlier.txHash }

  const { token, note } = await blankNote(
    context,
    {
      ...options,
      token: asset.token,
      id: hasIds(asset) ? asset.id : undefined,
    },
    to,
  )
  // A token whose rules would not let the escrow deposit it again could only ever leave in public.
  // The cap is no obstacle, as the funding itself makes room under it.
  const check = await tryCatch(
    readVault(context, { functionName: 'checkDeposit', args: [token, to, offer.amount] }),
  )
  if (!check.ok && check.error.facts.error !== 'CapExceeded') throw check.error
  if ((await readVault(context, { functionName: 'assetIdOf', args: [token] })) !== offer.asset)
    throw errors.ESCROW_REFUSED("The token's policy has changed since this offer was made.")

  const terms = { offer, buyer: createParty(context, note) }
  const id = escrowIdOf(terms)
  const { txHash } = await spendThroughAdapter(
    context,
    {
      to,
      abi,
      context: id,
      gas: FUNDING_GAS,
      encode: (operation) =>
        encodeFunctionData({
          abi,
          functionName: 'fund',
          args: [toOperationArgument(operation), terms, signature],
        }),
    },
    [{ ...asset, payouts: [{ to, amount: offer.amount }], idempotencyKey: `escrow/${offerHash}` }],
    options,
  )
  return { id, txHash }
}
