import type { Asset, Hex, SottoError } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { Ports } from '../ports/openPorts.js'
import type { Submission } from '../ports/submitter.js'
import type { Rows } from './rows.js'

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
}

export const JOURNAL = 'journal'

/** Where an entry's proved operation is kept. It is apart, as it is large and seldom read. */
export const provedKey = (id: string): string => `proved/${id}`

export const failureOf = ({ code, message, hint }: Failure): Failure => ({ code, message, hint })

/** Gives an attempt up in this wallet, which frees its notes. Whoever holds it signed can still land it. */
export const released = (entry: JournalEntry): JournalEntry => ({
  ...entry,
  failure: failureOf(errors.OPERATION_FAILED('It was released.')),
  awaited: false,
})

export const saveEntry = (rows: Rows, entry: JournalEntry): Promise<void> =>
  rows.write(new Map([[`${JOURNAL}/${entry.id}`, entry]]), { durable: true })

export async function loadEntry(rows: Rows, id: string): Promise<JournalEntry> {
  const entry = await rows.get<JournalEntry>(`${JOURNAL}/${id}`)
  if (!entry) throw errors.UNKNOWN_OPERATION()
  return entry
}

/** The journal, oldest first. An attempt whose process died before it had a proof is released here. */
export async function loadJournal(ports: Ports, rows: Rows): Promise<JournalEntry[]> {
  const journal: JournalEntry[] = []
  for await (const [key, entry] of rows.table<JournalEntry>(JOURNAL)) {
    if (!entry) {
      ports.onWarning(
        'A damaged entry of the journal was dropped. Check the history before you repeat a payment.',
      )
      await rows.write(new Map([[key, undefined]]))
      continue
    }
    if (entry.owner && !(await ports.store.isAlive(entry.owner))) {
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
