export { type DocumentActions, documentActions } from './actions.js'
export { canonicalJson } from './canonicalJson.js'
export type { DocumentDetails } from './envelope.js'
export {
  getAuditorWraps,
  type OpenDocumentParameters,
  type OpenedDocument,
  openDocument,
  readRecord,
  shareDocument,
} from './openDocument.js'
export { type OpenPaymentDocumentParameters, openPaymentDocument } from './openPaymentDocument.js'
export {
  allowReader,
  getAccess,
  getPostedKeys,
  type KeyPrice,
  type RequestKeyParameters,
  refundRequest,
  requestKey,
  setKeyPrice,
} from './registry/access.js'
export type { OwnDocument, PublishedDocument } from './registry/contract.js'
export {
  type DeliverKeysParameters,
  type Delivery,
  deliverKeys,
  getKeyRequests,
  type KeyRequest,
  postKey,
} from './registry/delivery.js'
export {
  type DocumentVersion,
  type GetLineageParameters,
  getDocuments,
  getLineage,
  publishDocument,
} from './registry/versions.js'
export { type RelayerStoreOptions, relayerStore } from './relayerStore.js'
export {
  type SealDocumentParameters,
  type SealedDocument,
  type SealRecordParameters,
  sealDocument,
  sealRecord,
} from './sealDocument.js'
export type { DocumentStore } from './store.js'
export type { Reader, ReaderKeys } from './wrappedKey.js'
