export type { OtherJoinsplit, RelayedCall, ThroughParameters } from '../../ports/submitter.js'
export { type RelayerActions, relayerActions } from './actions.js'
export type { ConnectionOptions } from './connection.js'
export {
  type DepositThroughRelayerParameters,
  depositThroughRelayer,
  executeRelayedDeposit,
  planRelayedDeposit,
} from './depositThroughRelayer.js'
export { type IndexerSource, indexerSource, type NullifierSpend } from './indexerSource.js'
export type { MaxFee } from './maxFee.js'
export { registerThroughRelayer } from './registerThroughRelayer.js'
export { type RelayerSubmitter, type RelayerSubmitterOptions, relayerSubmitter } from './relayerSubmitter.js'
export { type RemoteProverOptions, remoteProver } from './remoteProver.js'
export type { RelayerInfo, RelayerQuote, RelayerQuoteRequest } from './schemas.js'
export {
  type CreateTicketParameters,
  createTicket,
  getTicketState,
  redeemTicket,
  type TicketState,
} from './ticket.js'
