import { concatBytes, type Domain, derive, fromHex, type Keys, toHex, toWord } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import type { Database } from '../ports/store.js'
import { LEVEL_OPTIONS } from '../ports/store.js'
import { NONCE_BYTES, openRow, sealRow } from './rowCipher.js'

const VERSION = 1

/** A row's new value, or `undefined` to delete it. */
export type RowChanges = Map<string, unknown>

/** What `parsed` has opened: for each table, its rows by their nonces, which are new at each writing. */
export type RowMemo = Map<string, Map<string, unknown>>

type RowRange = { reverse?: boolean; limit?: number; before?: string }

/** One wallet's rows in a store. Values are encrypted and bound to their keys, which hold only counters and ids. */
export type Rows = {
  get<T>(key: string): Promise<T | undefined>
  /** Rows that must all be there. */
  getAll<T>(keys: readonly string[]): Promise<T[]>
  /** The rows of one table. A row that cannot be read comes as `undefined`. */
  table<T>(name: string, range?: RowRange): AsyncGenerator<[key: string, value: T | undefined]>
  /** As `table`, for bytes that are dear to open. A row that has not been written since this lane last read it is not opened again. */
  parsed<T>(name: string, parse: (key: string, bytes: Uint8Array) => T): Promise<T[]>
  /** All of the changes or none. `durable` waits for the disk. */
  write(changes: RowChanges, options?: { durable?: boolean }): Promise<void>
  clear(table: string): Promise<void>
  /** A name for a row's key that says nothing to whoever lacks the wallet's keys. */
  blind(name: string): string
  /** Every row as it is stored, still encrypted. */
  sealed(): Promise<[key: string, value: Uint8Array][]>
  unseal(key: string, value: Uint8Array): unknown
}

/** Sorts as the number does. */
export const rowKey = (table: string, index: number | bigint): string =>
  `${table}/${index.toString(16).padStart(20, '0')}`

// JSON has no bigint. Each string is marked too, so that no memo can pass for a number.
const mark = (_: string, value: unknown): unknown => {
  if (typeof value === 'bigint') return `n${value.toString(16)}`
  return typeof value === 'string' ? `s${value}` : value
}

const unmark = (_: string, value: unknown): unknown => {
  if (typeof value !== 'string') return value
  return value[0] === 'n' ? BigInt(`0x${value.slice(1)}`) : value.slice(1)
}

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text)

export const encodeRow = (value: unknown): Uint8Array =>
  value instanceof Uint8Array ? concatBytes(Uint8Array.of(0), value) : utf8(JSON.stringify(value, mark))

export const decodeRow = (bytes: Uint8Array): unknown =>
  bytes[0] === 0 ? bytes.subarray(1) : JSON.parse(new TextDecoder().decode(bytes), unmark)

export async function openRows(
  database: Database,
  { chainId, vault }: Domain,
  keys?: Keys,
  memo: RowMemo = new Map(),
): Promise<Rows> {
  const secrets = keys ? [keys.ivk, toWord(keys.account), ...('ovk' in keys ? [keys.ovk] : [])] : []
  const material = derive('store', toWord(chainId), fromHex(vault), concatBytes(...secrets))
  const prefix = `${toHex(material.subarray(32, 44)).slice(2)}/`
  const secret = material.subarray(0, 32)
  const within = (start: string) => ({ ...LEVEL_OPTIONS, gt: prefix + start, lt: `${prefix}${start}~` })

  const version = (await database.get('version', LEVEL_OPTIONS))?.[0]
  if (version === undefined) await database.put('version', Uint8Array.of(VERSION), LEVEL_OPTIONS)
  else if (version > VERSION)
    throw errors.UNSUPPORTED_VERSION(`The store has version ${version}, and this release reads ${VERSION}.`)

  const seal = (key: string, value: unknown): Uint8Array => sealRow(secret, utf8(key), encodeRow(value))

  function unseal(key: string, value: Uint8Array): unknown {
    try {
      return decodeRow(openRow(secret, utf8(key), value))
    } catch {
      return undefined
    }
  }

  return {
    unseal,
    blind: (name) => toHex(derive('row-name', material, utf8(name)).subarray(0, 16)).slice(2),
    async get<T>(key: string) {
      const stored = await database.get(prefix + key, LEVEL_OPTIONS)
      const value = stored && unseal(key, stored)
      if (stored && value === undefined) throw errors.STORE_DAMAGED()
      return value as T | undefined
    },
    async getAll<T>(wanted: readonly string[]) {
      if (wanted.length === 0) return []
      const stored = await database.getMany<string, Uint8Array>(
        wanted.map((key) => prefix + key),
        LEVEL_OPTIONS,
      )
      return stored.map((sealed, i) => {
        const value = sealed && unseal(wanted[i]!, sealed)
        if (value === undefined) throw errors.STORE_DAMAGED()
        return value as T
      })
    },
    async *table<T>(name: string, { before, reverse = false, limit = -1 }: RowRange = {}) {
      const range = { ...within(`${name}/`), ...(before && { lt: prefix + before }), reverse, limit }
      for await (const [stored, value] of database.iterator(range)) {
        const key = stored.slice(prefix.length)
        yield [key, unseal(key, value) as T | undefined]
      }
    },
    async parsed<T>(name: string, parse: (key: string, bytes: Uint8Array) => T) {
      const [known, opened] = [memo.get(name), new Map<string, unknown>()]
      for (const [stored, value] of await database.iterator(within(`${name}/`)).all()) {
        const [key, id] = [stored.slice(prefix.length), stored + toHex(value.subarray(0, NONCE_BYTES))]
        const bytes = known?.has(id) ? undefined : unseal(key, value)
        if (!known?.has(id) && !(bytes instanceof Uint8Array)) throw errors.STORE_DAMAGED()
        opened.set(id, known?.get(id) ?? parse(key, bytes as Uint8Array))
      }
      memo.set(name, opened)
      return [...opened.values()] as T[]
    },
    write(changes, { durable = false } = {}) {
      const batch = [...changes].map(([key, value]) =>
        value === undefined
          ? ({ type: 'del', key: prefix + key } as const)
          : ({ type: 'put', key: prefix + key, value: seal(key, value) } as const),
      )
      return database.batch(batch, { ...LEVEL_OPTIONS, sync: durable } as object)
    },
    clear: (table) => database.clear(within(`${table}/`)),
    sealed: async () =>
      (await database.iterator(within('')).all()).map(([key, value]) => [key.slice(prefix.length), value]),
  }
}

/** For a row that has a version of its own. */
export function assertReadable<Row extends { version: number } | undefined>(
  what: string,
  row: Row,
  latest: number,
): Row {
  if (row && row.version > latest)
    throw errors.UNSUPPORTED_VERSION(
      `A ${what} in the store has version ${row.version}, and this release reads ${latest}.`,
    )
  return row
}
