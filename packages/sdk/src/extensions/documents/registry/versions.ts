import type { TaskOptions } from '@sotto/protocol'
import {
  type Address,
  type Client,
  encodeAbiParameters,
  encodeFunctionData,
  type Hash,
  type Hex,
  keccak256,
  parseAbiParameters,
} from 'viem'
import type { AccountClient } from '../../../vault/account/transact.js'
import { readWith } from '../../../vault/askNodes.js'
import { errors } from '../errors.js'
import { checkStored } from '../openDocument.js'
import { type DocumentStore, parseDocumentHash } from '../store.js'
import {
  contractOf,
  documentId,
  fromLabel,
  type OwnDocument,
  type PublishedDocument,
  readEach,
  send,
  toLabel,
} from './contract.js'

const LINK = parseAbiParameters('bytes32, bytes32, uint64, bytes32[]')

export type DocumentVersion = {
  /** From 1. */
  version: number
  hash: Hex
  tags: string[]
  publishedAt: number
  /** Commits to this version and all before it. */
  link: Hex
}

/** Appends a version. The name and the tags are public. */
export async function publishDocument(
  client: AccountClient,
  parameters: OwnDocument & { hash: Hex; tags?: readonly string[] },
): Promise<{ version: number; txHash: Hash }> {
  const { registry, name, hash, tags = [] } = parameters
  const [previous, count] = await readHead(client, { ...parameters, publisher: client.account.address })
  const args = [toLabel(name), previous, parseDocumentHash(hash), tags.map(toLabel)] as const
  const { txHash } = await send(
    client,
    registry,
    encodeFunctionData({ ...contractOf(parameters), functionName: 'publish', args }),
  )
  return { version: Number(count) + 1, txHash }
}

export type GetLineageParameters = PublishedDocument &
  TaskOptions & {
    /** Also checks that the store holds every version, whole. That needs no key. */
    store?: DocumentStore
    /** A link seen earlier or elsewhere, which the lineage must pass through. Without one, the node is trusted. */
    through?: Hex
  }

/** Every version, oldest first, with each link recomputed up to the head. */
export async function getLineage(
  client: Client,
  parameters: GetLineageParameters,
): Promise<DocumentVersion[]> {
  const { store, through, onProgress, signal } = parameters
  const id = documentId(parameters)
  const [head, count] = await readHead(client, parameters)
  const entries = await readEach(count, (index) =>
    readWith(client, { ...contractOf(parameters), functionName: 'versionAt', args: [id, index + 1n] }),
  )
  let link = id
  const versions = entries.map((entry, index): DocumentVersion => {
    const { hash, publishedAt, tags } = entry
    link = keccak256(encodeAbiParameters(LINK, [link, hash, publishedAt, tags]))
    if (link !== entry.link)
      throw errors.DOCUMENT_LINEAGE_BROKEN(`Version ${index + 1} does not follow from those before it.`)
    return { version: index + 1, hash, tags: tags.map(fromLabel), publishedAt: Number(publishedAt), link }
  })
  if (link !== head) throw errors.DOCUMENT_LINEAGE_BROKEN()
  if (through && !versions.some((version) => version.link === through.toLowerCase())) {
    throw errors.DOCUMENT_LINEAGE_BROKEN(`The lineage does not pass through ${through}.`)
  }
  for (const { version, hash } of store ? versions : []) {
    onProgress?.({
      step: 'lineage',
      message: 'Checking the versions',
      done: version - 1,
      total: versions.length,
    })
    await checkStored({ store: store!, hash, signal })
  }
  return versions
}

/** A publisher's documents, each with its latest version. `tag` keeps those whose latest version has it. */
export async function getDocuments(
  client: Client,
  parameters: { registry: Address; publisher: Address; tag?: string },
): Promise<(DocumentVersion & { name: string })[]> {
  const { publisher, tag } = parameters
  const contract = contractOf(parameters)
  const count = await readWith(client, { ...contract, functionName: 'nameCount', args: [publisher] })
  const documents = await readEach(count, async (index) => {
    const label = await readWith(client, {
      ...contract,
      functionName: 'nameAt',
      args: [publisher, index],
    })
    const id = await readWith(client, {
      ...contract,
      functionName: 'documentId',
      args: [publisher, label],
    })
    const [, version] = await readWith(client, { ...contract, functionName: 'head', args: [id] })
    const { hash, link, tags, publishedAt } = await readWith(client, {
      ...contract,
      functionName: 'versionAt',
      args: [id, version],
    })
    return {
      name: fromLabel(label),
      version: Number(version),
      hash,
      tags: tags.map(fromLabel),
      publishedAt: Number(publishedAt),
      link,
    }
  })
  return documents.filter(({ tags }) => tag === undefined || tags.includes(fromLabel(toLabel(tag))))
}

function readHead(client: Client, document: PublishedDocument): Promise<readonly [Hex, bigint]> {
  return readWith(client, { ...contractOf(document), functionName: 'head', args: [documentId(document)] })
}
