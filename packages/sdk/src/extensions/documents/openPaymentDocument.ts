import type { Hex, IncomingKeys, TaskOptions } from '@sotto/protocol'
import type { HistoryEntry } from '../../wallet/state.js'
import { errors } from './errors.js'
import { type OpenedDocument, openDocument } from './openDocument.js'
import { type DocumentStore, parseDocumentHash } from './store.js'

export type OpenPaymentDocumentParameters = TaskOptions & {
  /** An entry of the wallet's history. */
  payment: Pick<HistoryEntry, 'direction' | 'document' | 'to' | 'txHash'>
  store: DocumentStore
  keys: IncomingKeys
  /** The document that is said to belong to the payment, if one was named. */
  hash?: Hex
  wrappedKeys?: readonly Hex[]
}

/** Opens the document that a payment commits to. No other can pass for it. */
export async function openPaymentDocument({
  payment,
  ...parameters
}: OpenPaymentDocumentParameters): Promise<OpenedDocument> {
  const { document: hash, direction, to, txHash } = payment
  if (!hash) throw errors.DOCUMENT_NOT_OF_PAYMENT(`The payment in ${txHash} commits to no document.`)
  if (parameters.hash && parseDocumentHash(parameters.hash) !== hash) {
    throw errors.DOCUMENT_NOT_OF_PAYMENT(
      `The payment in ${txHash} commits to ${hash}, not ${parameters.hash}.`,
    )
  }
  return openDocument({ ...parameters, hash, sealedTo: direction === 'in' ? to : undefined })
}
