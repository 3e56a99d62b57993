import { type BoundActions, bindActions } from '../../client/bindActions.js'
import type { SottoContext } from '../../ports/context.js'
import { getPayment } from './getPayment.js'
import { createInvoice } from './invoices/createInvoice.js'
import { getInvoice, getInvoices } from './invoices/getInvoice.js'
import { planRefund, refund } from './refund.js'
import { getStatement } from './statement/getStatement.js'
import { getPaymentEvents, watchPayments } from './watch/watchPayments.js'
import { deliverWebhooks } from './webhooks/deliverWebhooks.js'

const actions = {
  createInvoice,
  deliverWebhooks,
  getInvoice,
  getInvoices,
  getPayment,
  getPaymentEvents,
  getStatement,
  planRefund,
  refund,
  watchPayments,
}

export type PaymentActions = BoundActions<typeof actions>

/** Adds the actions for taking payments and keeping books to a client: `client.extend(paymentActions)`. */
export const paymentActions = (client: SottoContext): PaymentActions => bindActions(client, actions)
