import type { AbstractLevel } from 'abstract-level'

/** Any abstract-level database. */
// biome-ignore lint/suspicious/noExplicitAny: each implementation has its own storage format
export type Database = AbstractLevel<any, string, Uint8Array>

/** How a wallet reads and writes its rows, whatever the database's own defaults are. */
export const LEVEL_OPTIONS = { keyEncoding: 'utf8', valueEncoding: 'view' } as const

/** Milliseconds for which a process waits for its turn at a store. */
export const MAX_LOCK_WAIT = 600_000

/** Where wallets keep their state. One store can serve any number of wallets, vaults and chains. */
export type Store = {
  /** Runs `work` while no other caller, process or tab uses the database. */
  exclusive<T>(work: (database: Database) => Promise<T>, signal?: AbortSignal): Promise<T>
  /** Names this process or tab, as the owner of the operations that it has under way. */
  readonly owner: string
  /** Whether that process or tab still runs. Safety never rests on the answer, only how soon notes are freed. */
  isAlive(owner: string): Promise<boolean>
}
