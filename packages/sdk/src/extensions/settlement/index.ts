export { type SettlementActions, settlementActions } from './actions.js'
export { fundEscrow } from './escrow/fundEscrow.js'
export { getEscrowOffer, type OfferEscrowParameters, offerEscrow } from './escrow/offer.js'
export { type Escrow, getEscrow, getEscrows } from './escrow/readEscrows.js'
export {
  collectEscrow,
  decideEscrow,
  type EscrowParameters,
  markEscrowReady,
  refundEscrow,
} from './escrow/steps.js'
export type { EscrowTerms } from './escrow/terms.js'
export {
  type Claimed,
  type ClaimParameters,
  type ClaimPlan,
  claim,
  executeClaim,
  planClaim,
} from './links/claim.js'
export {
  type ClaimLinkPlan,
  type CreateClaimLinkParameters,
  createClaimLink,
  executeClaimLink,
  type MadeLink,
  planClaimLink,
} from './links/createClaimLink.js'
export { type ClaimLinkStatus, getClaimLink } from './links/getClaimLink.js'
export { getClaimLinks, getOwnLink, type OwnClaimLink, reclaimLink } from './links/ownLinks.js'
export {
  type CreatePaymentRequestParameters,
  createPaymentRequest,
  type PaymentRequest,
  parsePaymentRequest,
} from './links/paymentRequest.js'
export {
  getRequestPayments,
  type PlanRequestPaymentParameters,
  planRequestPayment,
  type RequestPayment,
} from './links/payRequest.js'
export { type AffirmSwapParameters, affirmSwap } from './swap/affirmSwap.js'
export { type ProposedLeg, type ProposeSwapParameters, proposeSwap } from './swap/proposeSwap.js'
export { parseSwap, serializeSwap, swapToLink } from './swap/savedSwap.js'
export { cancelSwap, type SwapParameters, settleSwap } from './swap/settleSwap.js'
export type { Leg, Swap, SwapTerms } from './swap/swap.js'
export { getSwapStatus, type SwapStatus } from './swap/swapStatus.js'
