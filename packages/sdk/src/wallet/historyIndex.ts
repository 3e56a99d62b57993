import { derive, type Hex, type Keys, type SottoAddress, toHex } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import { firstWhere } from '../base/firstWhere.js'
import { tokenKeyOf } from '../base/token.js'
import { changeOf, type IndexedRow, isPayment, type Tally } from './history.js'
import { readRow, readRows } from './readHistory.js'
import { type Rows, rowKey } from './rows.js'
import { TABLE } from './state.js'

// The index leads to history rows by id, by address and by a payment's number, and sums them a chunk at a time. A
// reorganisation leaves it untouched, so a pointer is believed only if the row that it leads to bears it out.

export const CHUNK_ROWS = 512

/** A history whose first `count` rows are indexed. `tally` is that of the last. */
export type History = { rows: Rows; keys: Keys; count: number; tally: Tally }

export type Found = { row: IndexedRow; index: number }

/** A hash of 16 bytes that only the wallet can make. */
export const keyedHash = ({ ivk }: Keys, label: string, text: string): Hex =>
  toHex(derive(label, ivk, new TextEncoder().encode(text)).subarray(0, 16))

export const INDEX = {
  id: (id: Hex): string => `${TABLE.historyIndex}/id/${id}`,
  payment: (number: number): string => rowKey(`${TABLE.historyIndex}/payment`, number),
  paidTo: (keys: Keys, address: SottoAddress): string =>
    `${TABLE.historyIndex}/to/${keyedHash(keys, 'history-address', address)}`,
  sums: (chunk: number): string => rowKey(`${TABLE.historyIndex}/sums`, chunk),
  /** Set if a row was stored before an incoming key could tell change from a payment. */
  unsure: `${TABLE.historyIndex}/unsure`,
}

async function follow({ rows, count }: History, index: number | undefined): Promise<Found | undefined> {
  return index === undefined || index >= count ? undefined : { row: await readRow(rows, index), index }
}

export async function findById(history: History, id: Hex): Promise<Found | undefined> {
  const found = await follow(history, await history.rows.get<number>(INDEX.id(id)))
  return found?.row.id === id ? found : undefined
}

/** The wallet's `number`th payment, counted from 1 up to its tally. */
export async function readPayment(history: History, number: number): Promise<Found> {
  const found = await follow(history, await history.rows.get<number>(INDEX.payment(number)))
  if (!found || found.row.tally.count !== number || !isPayment(found.row)) throw errors.STORE_DAMAGED()
  return found
}

/** The payments to one address, oldest first. */
export async function findPaidTo(history: History, address: SottoAddress): Promise<Found[]> {
  const indexes: number[] = []
  for await (const [, index] of history.rows.table<number>(INDEX.paidTo(history.keys, address))) {
    if (index === undefined) throw errors.STORE_DAMAGED()
    indexes.push(index)
  }
  const found = await Promise.all(indexes.map((index) => follow(history, index)))
  return found.filter((each): each is Found => each?.row.to === address && isPayment(each.row))
}

/** The index of the first row that passes `test`, or the number of rows. Every later row must pass too. */
export const firstRow = ({ rows, count }: History, test: (row: IndexedRow) => boolean): Promise<number> =>
  firstWhere(0, count, async (index) => test(await readRow(rows, index)))

/** What some rows move of each token. The two directions are kept apart, as a row holds no negative number. */
export function sumsOf(rows: readonly IndexedRow[]): Record<string, { in: bigint; out: bigint }> {
  const sums: ReturnType<typeof sumsOf> = {}
  for (const row of rows.filter(changeOf)) {
    const key = tokenKeyOf(row.asset)
    sums[key] ??= { in: 0n, out: 0n }
    sums[key][row.direction] += row.amount
  }
  return sums
}

/** A token's balance after the first `end` rows. */
export async function balanceAfter({ rows }: History, tokenKey: string, end: number): Promise<bigint> {
  const chunks = Math.floor(end / CHUNK_ROWS)
  const whole = await Promise.all(
    Array.from({ length: chunks }, (_, chunk) => rows.get<ReturnType<typeof sumsOf>>(INDEX.sums(chunk))),
  )
  let balance = 0n
  for (const sums of [...whole, sumsOf(await readRows(rows, chunks * CHUNK_ROWS, end))]) {
    if (!sums) throw errors.STORE_DAMAGED()
    balance += (sums[tokenKey]?.in ?? 0n) - (sums[tokenKey]?.out ?? 0n)
  }
  return balance
}
