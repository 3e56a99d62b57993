import type { BoundActions } from '../../client/bindActions.js'
import { bindActions } from '../../client/bindActions.js'
import type { SottoContext } from '../../ports/context.js'
import { fundEscrow } from './escrow/fundEscrow.js'
import { getEscrowOffer, offerEscrow } from './escrow/offer.js'
import { getEscrow, getEscrows } from './escrow/readEscrows.js'
import { collectEscrow, decideEscrow, markEscrowReady, refundEscrow } from './escrow/steps.js'
import { claim, executeClaim, planClaim } from './links/claim.js'
import { createClaimLink, executeClaimLink, planClaimLink } from './links/createClaimLink.js'
import { getClaimLink } from './links/getClaimLink.js'
import { getClaimLinks, getOwnLink, reclaimLink } from './links/ownLinks.js'
import { createPaymentRequest } from './links/paymentRequest.js'
import { getRequestPayments, planRequestPayment } from './links/payRequest.js'
import { affirmSwap } from './swap/affirmSwap.js'
import { proposeSwap } from './swap/proposeSwap.js'
import { cancelSwap, settleSwap } from './swap/settleSwap.js'
import { getSwapStatus } from './swap/swapStatus.js'

const actions = {
  executeClaim,
  planClaim,
  executeClaimLink,
  planClaimLink,
  getOwnLink,
  getRequestPayments,
  planRequestPayment,
  affirmSwap,
  cancelSwap,
  claim,
  collectEscrow,
  createClaimLink,
  createPaymentRequest,
  decideEscrow,
  fundEscrow,
  getClaimLink,
  getClaimLinks,
  getEscrow,
  getEscrowOffer,
  getEscrows,
  getSwapStatus,
  markEscrowReady,
  offerEscrow,
  proposeSwap,
  reclaimLink,
  refundEscrow,
  settleSwap,
}

export type SettlementActions = BoundActions<typeof actions>

/** Adds the actions for swaps, escrows and links to a client: `client.extend(settlementActions)`. */
export const settlementActions = (client: SottoContext): SettlementActions => bindActions(client, actions)
