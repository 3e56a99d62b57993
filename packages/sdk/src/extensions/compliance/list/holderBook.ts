// The chain holds only owner keys. The book keeps, in the issuer's own store, the address and name behind each.

import { type Hex, parseAddress, type TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import { errors } from '../../../base/errors.js'
import { toPlainText } from '../../../base/text/toPlainText.js'
import type { SottoContext } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import type { Rows } from '../../../wallet/rows.js'
import { withRows } from '../../../wallet/withRows.js'
import { findRegulated } from '../engine.js'
import type { Holder } from '../holder.js'
import { formatOwnerKey, ownerKeyOfHolder } from '../holder.js'
import type { HolderStatus, List } from './getList.js'
import { getList } from './getList.js'
import { MAX_NAME_LENGTH } from './readListFile.js'

const VERSION = 1

export type HolderLabel = { address?: string; name?: string }

export type NamedHolder = HolderStatus & HolderLabel

export type NamedList = Omit<List, 'holders'> & {
  holders: NamedHolder[]
  /** Those in the book whom an allowlist no longer has. */
  denied: NamedHolder[]
}

/** One row holds the keys that share a last byte, so that one change rewrites little of a long book. */
type Page = { version: number; labels: Record<Hex, HolderLabel> }

const tableOf = (engine: Address): string => `issuer/${engine}/book`

/** The issuer's rows are the same whichever wallet is open, or none. */
export const withIssuerRows = async <T>(
  context: SottoContext,
  work: (rows: Rows) => Promise<T>,
): Promise<T> => withRows(await openPorts({ ...context, keys: undefined }), work)

function labelsOf(page: Page | undefined): Page['labels'] {
  if (page && page.version > VERSION)
    throw errors.UNSUPPORTED_VERSION(
      `The book of holders has version ${page.version}, and this release reads ${VERSION}.`,
    )
  return page?.labels ?? {}
}

/** Keeps holders' addresses and names in the client's store, for `getNamedList`. Nothing goes to a node. */
export async function rememberHolders(
  context: SottoContext,
  { token, holders }: { token: Address; holders: readonly { address: Holder; name?: string | undefined }[] },
): Promise<void> {
  const { engine } = await findRegulated(context, token)
  await withIssuerRows(context, async (rows) => {
    const pages = new Map<string, Page>()
    for (const { address, name } of holders) {
      const ownerKey = formatOwnerKey(ownerKeyOfHolder(address))
      const key = `${tableOf(engine)}/${ownerKey.slice(-2)}`
      if (!pages.has(key))
        pages.set(key, {
          version: VERSION,
          labels: labelsOf(await rows.get<Page>(key).catch(() => undefined)),
        })
      const { labels } = pages.get(key)!
      labels[ownerKey] = {
        ...labels[ownerKey],
        ...(/sotto1/i.test(address) && { address: parseAddress(address) }),
        ...(name && { name: toPlainText(name.trim(), MAX_NAME_LENGTH) }),
      }
    }
    await rows.write(pages)
  })
}

export async function getHolderBook(
  context: SottoContext,
  { token }: { token: Address },
): Promise<Map<Hex, HolderLabel>> {
  const { engine } = await findRegulated(context, token)
  return withIssuerRows(context, async (rows) => {
    const book = new Map<Hex, HolderLabel>()
    for await (const [, page] of rows.table<Page>(tableOf(engine)))
      for (const [ownerKey, label] of Object.entries(labelsOf(page))) book.set(ownerKey as Hex, label)
    return book
  })
}

/** Whether a holder's name, address, key, tier or status has the text. A whole address finds its key too. */
export function holderMatcher(search: string): (holder: NamedHolder) => boolean {
  const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
  let wanted = fold(search.trim())
  try {
    wanted = formatOwnerKey(ownerKeyOfHolder(search))
  } catch {
    // It is a name, or a part of an address.
  }
  return ({ name, address, ownerKey, tier, status }) =>
    fold([name, address, ownerKey, tier, status].join('\n')).includes(wanted)
}

/** `getList`, with the addresses and names that `rememberHolders` kept, and narrowed by `search`. */
export async function getNamedList(
  context: SottoContext,
  { search, ...parameters }: TaskOptions & { token: Address; search?: string | undefined },
): Promise<NamedList> {
  const list = await getList(context, parameters)
  const book = await getHolderBook(context, parameters)
  const holders = list.holders.map((holder) => ({ ...holder, ...book.get(holder.ownerKey) }))
  for (const { ownerKey } of holders) book.delete(ownerKey)
  const denied =
    list.kind === 'allowlist'
      ? [...book].map(([ownerKey, label]): NamedHolder => ({ ownerKey, status: 'denied', ...label }))
      : []
  const matches = search ? holderMatcher(search) : (): boolean => true
  return { ...list, holders: holders.filter(matches), denied: denied.filter(matches) }
}
