import { FIELD_ORDER, NO_EXPIRY, NO_LIMIT } from '@sotto/protocol/internal'
import { quoteText, toPlainText } from '../../../base/text/toPlainText.js'
import { errors } from '../errors.js'
import { formatOwnerKey, type Holder, ownerKeyOfHolder } from '../holder.js'
import { FROZEN, type ListState } from './listState.js'
import { applyWrite, NO_TERMS, setEntry, type Terms, termsOf, type Write } from './setEntry.js'

const MAX_TIER_NAME_LENGTH = 32
const MAX_TIERS = 64

/** A term that is left out stays as it is, and for a new entry is unlimited. */
export type HolderTerms = {
  /** The most that one joinsplit may send, in base units. `NO_LIMIT` lifts it. */
  limit?: bigint | undefined
  /** In place of `limit`: the entry follows that tier's limit. */
  tier?: string | undefined
  /** The last second, in Unix time, in which the holder can send or receive. `NO_EXPIRY` lifts it. */
  expiry?: bigint | undefined
}

export type ListEdit =
  /** Only `allow` reads the terms, and a `freeze` that has some: it sets them first, so it can list a holder. */
  | ({ action: 'allow' | 'deny' | 'freeze' | 'thaw'; address: Holder } & HolderTerms)
  | { action: 'tier'; name: string; limit: bigint }
  /** Turns an empty list into a denylist. */
  | { action: 'allowEveryone' }

/** Writes that must land together, and the tier whose limit they announce. */
export type EditResult = { writes: Write[]; tier?: string }

/** Tier names are compared without regard to case. */
export function parseTierName(text: string): string {
  const name = text.trim().normalize('NFC').toLowerCase()
  if (name === '' || name.length > MAX_TIER_NAME_LENGTH || toPlainText(name) !== name)
    throw errors.INVALID_TERMS(
      `A tier's name is 1 to ${MAX_TIER_NAME_LENGTH} plain characters, not ${quoteText(text)}.`,
    )
  return name
}

function checkLimit(limit: bigint): bigint {
  if (limit < 0n || limit > NO_LIMIT) throw errors.INVALID_TERMS('A limit is from 0 to 2^128 - 1.')
  return limit
}

function withTerms(list: ListState, old: Terms, { limit, tier, expiry = old.expiry }: HolderTerms): Terms {
  if (expiry <= FROZEN || expiry > NO_EXPIRY) throw errors.INVALID_TERMS('An expiry is from 1 to 2^64 - 1.')
  if (tier === undefined)
    return limit === undefined ? { ...old, expiry } : { limit: checkLimit(limit), expiry }
  if (limit !== undefined) throw errors.INVALID_TERMS('An entry has a tier or a limit of its own, not both.')
  const name = parseTierName(tier)
  if (!list.tiers.has(name))
    throw errors.UNKNOWN_TIER(`The list has no tier ${quoteText(name)}.`, { tier: name })
  return { limit: list.tiers.get(name)!, expiry, tier: name }
}

function editHolder(list: ListState, edit: Extract<ListEdit, { address: Holder }>): Write[] {
  const key = ownerKeyOfHolder(edit.address)
  if (edit.action === 'deny') return setEntry(list, key, null)
  const entry = list.leaves.find(key)
  const terms = entry ? termsOf(list, entry) : NO_TERMS
  const facts = (): { ownerKey: string } => ({ ownerKey: formatOwnerKey(key) })
  if (edit.action === 'allow') {
    if (terms.expiry === FROZEN) throw errors.HOLDER_FROZEN(undefined, facts())
    return setEntry(list, key, withTerms(list, terms, edit))
  }
  const hasTerms = [edit.limit, edit.tier, edit.expiry].some((term) => term !== undefined)
  if (edit.action === 'freeze' && hasTerms && terms.expiry !== FROZEN) {
    // Both leaves are published, since a thaw takes the expiry from the one before the freeze.
    const given = withTerms(list, terms, edit)
    return [...setEntry(list, key, given), ...setEntry(list, key, { ...given, expiry: FROZEN })]
  }
  if (!entry)
    throw errors.HOLDER_NOT_LISTED(
      `The address is not on the list, so there is nothing to ${edit.action}.`,
      facts(),
    )
  if (edit.action === 'freeze') return setEntry(list, key, { ...terms, expiry: FROZEN })
  if (terms.expiry !== FROZEN) return []
  return setEntry(list, key, {
    ...terms,
    expiry: list.remarks.get(entry.index)?.expiryBeforeFreeze ?? NO_EXPIRY,
  })
}

function* setTierLimit(list: ListState, tier: string, limit: bigint): Generator<EditResult> {
  if (!list.tiers.has(tier) && list.tiers.size >= MAX_TIERS)
    throw errors.INVALID_TERMS(`A list has at most ${MAX_TIERS} tiers.`)
  if (list.tiers.get(tier) !== limit) {
    list.setTier(tier, limit, [])
    yield { writes: [], tier }
  }
  // Members are compared one by one, so that an interrupted change can be run again.
  for (const [index, remark] of [...list.remarks]) {
    const leaf = list.leaves.get(index)!
    if (remark.tier === tier && leaf.limit !== limit)
      yield { writes: [applyWrite(list, { index, leaf: { ...leaf, limit }, tier })] }
  }
}

/** Applies an edit step by step. The list is valid after each step, and an edit that changes nothing has none. */
export function* applyEdit(list: ListState, edit: ListEdit): Generator<EditResult> {
  if (edit.action === 'tier') yield* setTierLimit(list, parseTierName(edit.name), checkLimit(edit.limit))
  else if (edit.action === 'allowEveryone') {
    if (list.leaves.count() > 0) throw errors.LIST_NOT_EMPTY()
    yield { writes: [applyWrite(list, { index: 0, leaf: { ...NO_TERMS, low: 0n, high: FIELD_ORDER - 1n } })] }
  } else {
    const writes = editHolder(list, edit)
    if (writes.length > 0) yield { writes }
  }
}
