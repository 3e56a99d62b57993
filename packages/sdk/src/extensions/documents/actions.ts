import type { BoundActions } from '../../client/bindActions.js'
import { bindReads, bindWrites } from '../../client/bindActions.js'
import type { SottoContext } from '../../ports/context.js'
import {
  allowReader,
  getAccess,
  getPostedKeys,
  refundRequest,
  requestKey,
  setKeyPrice,
} from './registry/access.js'
import { deliverKeys, getKeyRequests, postKey } from './registry/delivery.js'
import { getDocuments, getLineage, publishDocument } from './registry/versions.js'

const reads = { getAccess, getDocuments, getKeyRequests, getLineage, getPostedKeys }
const writes = { allowReader, deliverKeys, postKey, publishDocument, refundRequest, requestKey, setKeyPrice }

export type DocumentActions = BoundActions<typeof reads & typeof writes>

/** Adds the actions for the registry of documents to a client: `client.extend(documentActions)`. */
export const documentActions = (client: SottoContext): DocumentActions => ({
  ...bindReads(client, reads),
  ...bindWrites(client, writes),
})
