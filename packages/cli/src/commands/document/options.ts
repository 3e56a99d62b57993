import type { Hex, Point } from '@sotto/protocol'
import { parsePublicAddress } from '@sotto/sdk'
import {
  type DocumentStore,
  type DocumentVersion,
  folderStore,
  getLineage,
  type PublishedDocument,
  relayerStore,
} from '@sotto/sdk/documents'
import { lowerHex } from '@sotto/sdk/internal/schemas'
import { Option } from 'commander'
import type { Address } from 'viem'
import * as z from 'zod/mini'
import { openAccount } from '../../chain/openAccount.js'
import type { OpenChain } from '../../chain/openChain.js'
import { errors } from '../../errors.js'
import { readJson } from '../../home/files.js'
import { integerBetween } from '../../program/action.js'
import type { Session } from '../../program/session.js'
import { writeFile } from '../committee/files.js'
import { findPolicy } from '../committee/options.js'

export type StoreOptions = { store?: string }
export type RegistryOptions = { publisher?: Address; at?: number }

const keySchema = z.object({
  version: z.literal(1),
  kind: z.literal('document-key'),
  wrappedKey: lowerHex(1, 256),
})

export const storeOption = (): Option =>
  new Option('--store <place>', "a folder, or a relayer's URL").env('SOTTO_STORE')

export const keyOption = (): Option =>
  new Option('--key <files...>', 'keys that `sotto document share` wrote')

export const publisherOption = (): Option =>
  new Option('--publisher <address>', "the publisher's account; by default this one").argParser((text) =>
    parsePublicAddress(text),
  )

export const atOption = (): Option =>
  new Option('--at <version>', 'a version number; by default the latest').argParser(
    integerBetween(1, 2 ** 32),
  )

export function openStore({ store }: StoreOptions): DocumentStore {
  if (!store) throw errors.USAGE("Name a folder or a relayer's URL with --store, or in SOTTO_STORE.")
  return /^[a-z][a-z\d+.-]+:\/\//i.test(store) ? relayerStore(store) : folderStore(store)
}

export const readKeyFiles = ({ key = [] }: { key?: string[] }): Hex[] =>
  key.map((path) => readJson(path, keySchema, "a document's key").wrappedKey)

export function writeKeyFile(path: string, document: Hex, wrappedKey: Hex): void {
  writeFile(path, { version: 1, kind: 'document-key', document, wrappedKey })
}

export async function auditorOf(session: Session, token: string): Promise<{ auditorKey: Point }> {
  const { auditors, symbol } = await findPolicy(session, token)
  const auditorKey = auditors.at(-1)?.publicKey
  if (!auditorKey) throw errors.USAGE(`${symbol} has no auditor.`)
  return { auditorKey }
}

export function findDocument(
  chain: OpenChain,
  name: string,
  { publisher }: RegistryOptions = {},
): PublishedDocument {
  const registry = chain.network.contracts.DocumentRegistry
  if (!registry)
    throw errors.USAGE(`The network ${chain.network.name} has no DocumentRegistry among its contracts.`)
  return { registry, name, publisher: publisher ?? openAccount(chain).account.address }
}

export async function findVersion(
  chain: OpenChain,
  document: PublishedDocument,
  { at }: RegistryOptions,
): Promise<DocumentVersion> {
  const versions = await getLineage(chain.client, document)
  const version = at ? versions[at - 1] : versions.at(-1)
  if (version) return version
  throw errors.USAGE(
    `${document.publisher} has published ${at ? `no version ${at} of` : 'nothing named'} ${document.name}.`,
  )
}
