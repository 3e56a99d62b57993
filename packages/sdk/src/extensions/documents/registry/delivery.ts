// A publisher's side of the registry: the requests, and the keys that answer them.
import type { ErrorCode } from '@sotto/protocol/internal'
import { isError, parseAddress, type TaskOptions } from '@sotto/protocol/internal'
import { type Address, type Client, encodeFunctionData, type Hash, type Hex, hexToString } from 'viem'
import { getBlock } from 'viem/actions'
import { explained } from '../../../base/explain/explainError.js'
import type { AccountClient } from '../../../vault/account/transact.js'
import { readWith } from '../../../vault/askNodes.js'
import { shareDocument } from '../openDocument.js'
import type { DocumentStore } from '../store.js'
import type { ReaderKeys } from '../wrappedKey.js'
import { getAccess, type KeyPrice } from './access.js'
import {
  contractOf,
  documentId,
  type OwnDocument,
  type PublishedDocument,
  readEach,
  send,
  toLabel,
} from './contract.js'

/** A delivery that missed its deadline would still publish the key, and the reader would be refunded too. */
const SAFETY_MARGIN = 3600
const STATUSES = ['open', 'delivered', 'refunded'] as const

/** What is wrong with one request or its document, and need not stop the others. */
const REQUEST_FAULTS: ErrorCode[] = [
  'INVALID_ADDRESS',
  'NOT_A_READER',
  'CONTRACT_REVERTED',
  'DOCUMENT_CHANGED',
  'DOCUMENT_CUT',
  'DOCUMENT_HASH_MISMATCH',
  'DOCUMENT_INVALID',
  'DOCUMENT_LINEAGE_BROKEN',
  'DOCUMENT_NOT_FOUND',
  'DOCUMENT_NOT_OF_PAYMENT',
  'DOCUMENT_REGISTRY_REFUSED',
  'DOCUMENT_STORE_FAILED',
  'DOCUMENT_STORE_FULL',
  'DOCUMENT_TOO_LARGE',
]

export type KeyRequest = {
  index: number
  account: Address
  version: number
  /** As the requester wrote it. */
  reader: string
  price: KeyPrice | null
  deadline: number
  status: (typeof STATUSES)[number]
}

export async function getKeyRequests(client: Client, document: PublishedDocument): Promise<KeyRequest[]> {
  const [contract, id] = [contractOf(document), documentId(document)]
  const count = await readWith(client, { ...contract, functionName: 'requestCount', args: [id] })
  return readEach(count, async (index) => {
    const request = await readWith(client, { ...contract, functionName: 'requestAt', args: [id, index] })
    return {
      index: Number(index),
      account: request.account,
      version: Number(request.version),
      reader: hexToString(request.reader),
      price: request.price.amount === 0n ? null : request.price,
      deadline: Number(request.deadline),
      status: STATUSES[request.status]!,
    }
  })
}

/** Puts a key from `shareDocument` on chain. */
export function postKey(
  client: AccountClient,
  parameters: OwnDocument & { version: number; wrappedKey: Hex },
): Promise<{ txHash: Hash }> {
  const args = [toLabel(parameters.name), BigInt(parameters.version), parameters.wrappedKey] as const
  return send(
    client,
    parameters.registry,
    encodeFunctionData({ ...contractOf(parameters), functionName: 'postKey', args }),
  )
}

export type DeliverKeysParameters = OwnDocument & TaskOptions & { store: DocumentStore; keys: ReaderKeys }

export type Delivery = KeyRequest & ({ txHash: Hash } | { skipped: string })

/** Answers every open request. One that cannot be answered is skipped, with its cause. */
export async function deliverKeys(
  client: AccountClient,
  parameters: DeliverKeysParameters,
): Promise<Delivery[]> {
  const document = { ...parameters, publisher: client.account.address }
  const deliveries: Delivery[] = []
  for (const request of await getKeyRequests(client, document)) {
    parameters.signal?.throwIfAborted()
    if (request.status !== 'open') continue
    const outcome = await deliver(client, document, request).catch((error) => {
      if (!isError(error, ...REQUEST_FAULTS)) throw error
      return { skipped: error.message }
    })
    deliveries.push({ ...request, ...outcome, status: 'txHash' in outcome ? 'delivered' : 'open' })
  }
  return deliveries
}

async function deliver(
  client: AccountClient,
  document: DeliverKeysParameters & PublishedDocument,
  { index, account, version, reader, price, deadline }: KeyRequest,
): Promise<{ txHash: Hash } | { skipped: string }> {
  // Simulating a delivery shows its key to the node, so what can be checked without one is checked first.
  const now = Math.max(Number((await explained(getBlock(client))).timestamp), Date.now() / 1000)
  if (now + SAFETY_MARGIN > deadline) return { skipped: 'The request has expired, or is about to.' }
  if (!price && !(await getAccess(client, { ...document, account })).isAllowed) {
    return { skipped: `${account} is no longer on the allowlist.` }
  }
  const contract = contractOf(document)
  const { hash } = await readWith(client, {
    ...contract,
    functionName: 'versionAt',
    args: [documentId(document), BigInt(version)],
  })
  const wrappedKey = await shareDocument({ ...document, hash, reader: parseAddress(reader) })
  const args = [toLabel(document.name), BigInt(index), wrappedKey] as const
  return send(
    client,
    document.registry,
    encodeFunctionData({ ...contract, functionName: 'deliverKey', args }),
  )
}
