import type { BoundActions } from '../../client/bindActions.js'
import { bindActions } from '../../client/bindActions.js'
import type { SottoContext } from '../../ports/context.js'
import { depositThroughRelayer, executeRelayedDeposit, planRelayedDeposit } from './depositThroughRelayer.js'
import { createTicket, getTicketState, redeemTicket } from './ticket.js'

const actions = {
  executeRelayedDeposit,
  planRelayedDeposit,
  createTicket,
  depositThroughRelayer,
  getTicketState,
  redeemTicket,
}

export type RelayerActions = BoundActions<typeof actions>

/** Adds the actions for tickets and deposits that need no gas to a client: `client.extend(relayerActions)`. */
export const relayerActions = (client: SottoContext): RelayerActions => bindActions(client, actions)
