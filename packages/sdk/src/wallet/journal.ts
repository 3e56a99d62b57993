import type { Asset, Hex, SottoError } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import type { Ports } from '../ports/openPorts.js'
import type { Submission } from '../ports/submitter.js'
import type { Earmark } from './earmark.js'
import type { RowChanges, Rows } from './rows.js'

export type Failure = Pick<SottoError, 'code' | 'message' | 'hint'>

/** One attempt to spend. It is written before anything is signed, and its outcome is read from the chain. */
export type JournalEntry = {
  id: string
  /** Milliseconds since 1970. */
  createdAt: number
  /** A hash of what was asked for, by which a retry finds its earlier attempts. */
  intent: Hex
  keyTag?: Hex
  /** Set where the SDK chose the key, so that a repeat with no key can take up the same plan. */
  planId?: string
  /** On a merge, the key of the payment that it leads to. */
  forKeyTag?: Hex
  asset: Asset
  /** Every attempt at one payment has the same first input, so at most one of them can land. */
  inputs: { commitment: bigint; nullifier: bigint }[]
  /** The joinsplit's first commitment. */
  commitment: bigint
  /** What leaves the wallet, fees included, and what comes back to it. */
  amount: bigint
  returning: bigint
  /** Of `amount`, what the recipients and the relayer get. Entries of version 1 lack it. */
  parts?: { paid: bigint; relayerFee: bigint }
  deadline: bigint
  /** The process at work on it. */
  owner?: string
  /** Set once the proved operation is saved, which is before it is sent. */
  proved?: boolean
  submission?: Submission
  /** Why the wallet gave up and freed the notes. Whoever saw the operation could still land it until the deadline. */
  failure?: Failure
  /** Set with `failure` where nobody else can have a copy that would land. */
  isVoid?: boolean
  /** Set until the caller has been told that it settled. */
  awaited?: boolean
  /** On a split, the notes that it makes for waiting payments. It is empty on a merge that leads to one. */
  earmarks?: (Earmark & { value: bigint })[] | undefined
  /** Set once its deadline is final, and it has been moved among the past entries. */
  isPast?: boolean
}

export const JOURNAL = 'journal'
export const PAST = 'past'
const PAST_KEYS = 'past-keys'

/** For this long, repeating a payment whose result was never reported takes that payment up. */
export const RESUME_WITHIN = 86_400_000

/** Where an entry's proved operation is kept. It is apart, as it is large and seldom read. */
export const provedKey = (id: string): string => `proved/${id}`

export const failureOf = ({ code, message, hint }: Failure): Failure => ({ code, message, hint })

/** Gives an attempt up in this wallet, which frees its notes. Whoever holds it signed can still land it. */
export const released = (entry: JournalEntry): JournalEntry => ({
  ...entry,
  failure: failureOf(errors.OPERATION_FAILED('It was released.')),
  awaited: false,
})

export const saveEntry = (rows: Rows, entry: JournalEntry, beside: RowChanges = new Map()): Promise<void> =>
  rows.write(beside.set(`${JOURNAL}/${entry.id}`, entry), { durable: true })

export const findEntry = async (rows: Rows, id: string): Promise<JournalEntry | undefined> =>
  (await rows.get<JournalEntry>(`${JOURNAL}/${id}`)) ?? rows.get<JournalEntry>(`${PAST}/${id}`)

export async function loadEntry(rows: Rows, id: string): Promise<JournalEntry> {
  const entry = await findEntry(rows, id)
  if (!entry) throw errors.UNKNOWN_OPERATION()
  return entry
}

/** The journal but for its past entries, oldest first. An attempt whose process died before it had a proof is released here. */
export async function loadJournal(ports: Ports, rows: Rows): Promise<JournalEntry[]> {
  const journal: JournalEntry[] = []
  const lives = new Map<string, boolean>()
  for await (const [key, entry] of rows.table<JournalEntry>(JOURNAL)) {
    if (!entry) {
      ports.onWarning(
        'A damaged entry of the journal was dropped. Check the history before you repeat a payment.',
      )
      await rows.write(new Map([[key, undefined]]))
      continue
    }
    if (entry.owner && !lives.has(entry.owner)) lives.set(entry.owner, await ports.store.isAlive(entry.owner))
    if (entry.owner && !lives.get(entry.owner)) {
      entry.owner = undefined
      if (!entry.proved && !entry.failure) {
        entry.failure = failureOf(errors.OPERATION_FAILED('Its process ended before it was sent.'))
        entry.isVoid = true
      }
      await saveEntry(rows, entry)
    }
    journal.push(entry)
  }
  return journal.sort((a, b) => a.createdAt - b.createdAt)
}

const keyRowOf = (keyTag: Hex): string => `${PAST_KEYS}/${keyTag.slice(2)}`

/** Moves entries that can no longer land to where only a search for their key, or a full list, reads them. */
export async function putAway(rows: Rows, entries: readonly JournalEntry[]): Promise<void> {
  const changes: RowChanges = new Map()
  for (const entry of entries) {
    const { id, keyTag = entry.forKeyTag } = entry
    changes.set(`${JOURNAL}/${id}`, undefined).set(`${PAST}/${id}`, { ...entry, isPast: true })
    if (!keyTag) continue
    const key = keyRowOf(keyTag)
    const ids = (changes.get(key) as string[] | undefined) ?? (await idsOfKey(rows, keyTag))
    changes.set(key, [...new Set([...ids, id])])
  }
  if (changes.size > 0) await rows.write(changes)
}

// A past entry cannot land, so one that is damaged loses only the detail that the chain does not show.
const idsOfKey = async (rows: Rows, keyTag: Hex): Promise<string[]> =>
  (await rows.get<string[]>(keyRowOf(keyTag)).catch(unlessDamaged)) ?? []

const unlessDamaged = (error: unknown): Promise<undefined> =>
  isError(error, 'STORE_DAMAGED') ? Promise.resolve(undefined) : Promise.reject(error)

/** A key's past attempts and their merges, oldest first. `id` names one more, which had no key. */
export async function loadPastOfKey(rows: Rows, keyTag: Hex, id?: string): Promise<JournalEntry[]> {
  const entries: JournalEntry[] = []
  for (const each of [...(await idsOfKey(rows, keyTag)), ...(id ? [id] : [])]) {
    const entry = await rows.get<JournalEntry>(`${PAST}/${each}`).catch(unlessDamaged)
    if (entry) entries.push(entry)
  }
  return entries
}

export async function loadPast(rows: Rows): Promise<JournalEntry[]> {
  const entries: JournalEntry[] = []
  for await (const [, entry] of rows.table<JournalEntry>(PAST)) if (entry) entries.push(entry)
  return entries
}
