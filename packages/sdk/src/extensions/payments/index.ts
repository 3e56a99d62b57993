export { type PaymentActions, paymentActions } from './actions.js'
export { getPayment } from './getPayment.js'
export { type CreateInvoiceParameters, createInvoice } from './invoices/createInvoice.js'
export {
  getInvoice,
  getInvoices,
  type Invoice,
  type InvoicePayment,
  type InvoiceStatus,
} from './invoices/getInvoice.js'
export {
  type PlanRefundParameters,
  planRefund,
  type Refunded,
  type RefundParameters,
  type RefundPlan,
  refund,
} from './refund.js'
export {
  type AccountStatement,
  type GetStatementParameters,
  getStatement,
  type StatementEntry,
} from './statement/getStatement.js'
export { statementToCsv } from './statement/statementToCsv.js'
export type { PaymentEvent, PaymentReceived, PaymentReverted } from './watch/event.js'
export {
  getPaymentEvents,
  type PaymentEventOptions,
  type WatchPaymentsParameters,
  watchPayments,
} from './watch/watchPayments.js'
export { type DeliverWebhooksParameters, deliverWebhooks } from './webhooks/deliverWebhooks.js'
