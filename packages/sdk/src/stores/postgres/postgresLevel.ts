import { AbstractIterator, AbstractLevel } from 'abstract-level'
import { errors } from '../../base/errors.js'
import { LEVEL_OPTIONS } from '../../ports/store.js'
import type { Connection } from './connection.js'
import type { Place } from './tables.js'

/** An iterator's first page is small, since many stop early. */
const PAGE = { first: 64, most: 2048 }
const BOUNDS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const

/** One turn at a store. */
export type Turn = { connection: Connection; place: Place; fence: string }
type Range = Partial<Record<keyof typeof BOUNDS, Buffer>> & { reverse?: boolean; limit?: number }
type Row = { key: Buffer; value: Buffer }
type Change = { type: 'put' | 'del'; key: Buffer; value?: Buffer }

/** The end of a query for a range's rows, in order. Its bounds are added to `values`. */
function rowsIn(range: Range, values: unknown[], after?: Buffer): string {
  const { reverse, limit = -1 } = range
  const bounds = Object.entries(BOUNDS).map(([name, sign]) => [sign, range[name as keyof typeof BOUNDS]])
  const tests = [...bounds, [reverse ? '<' : '>', after]].flatMap(([sign, key]) =>
    key === undefined ? [] : ` AND key ${sign} $${values.push(key)}`,
  )
  const most = Number.isInteger(limit) && limit >= 0 ? limit : 'ALL'
  return `FROM sotto_rows WHERE store = $1${tests.join('')} ORDER BY key ${reverse ? 'DESC' : 'ASC'} LIMIT ${most}`
}

class PostgresIterator extends AbstractIterator<PostgresLevel, Buffer, Buffer> {
  readonly #turn: Turn
  readonly #range: Range
  /** What is left of the last page, with the next row last. */
  #rows: Row[] = []
  #after: Buffer | undefined
  #pageSize = PAGE.first
  #isSpent = false

  constructor(database: PostgresLevel, turn: Turn, range: Range) {
    super(database, range)
    this.#turn = turn
    this.#range = range
  }

  async _next(): Promise<[Buffer, Buffer] | undefined> {
    if (this.#rows.length === 0 && !this.#isSpent) {
      const limit = Math.min(this.#pageSize, this.limit - this.count)
      const values = [this.#turn.place.id]
      const query = `SELECT key, value ${rowsIn({ ...this.#range, limit }, values, this.#after)}`
      this.#rows = (await this.#turn.connection.query<Row>(query, values)).reverse()
      this.#after = this.#rows[0]?.key
      this.#isSpent = this.#rows.length < limit
      this.#pageSize = Math.min(PAGE.most, 4 * this.#pageSize)
    }
    const row = this.#rows.pop()
    return row && [row.key, row.value]
  }
}

/** A store's rows, for one turn. Each write is one statement, which is on the server's disk when it returns. */
export class PostgresLevel extends AbstractLevel<Buffer, string, Uint8Array> {
  readonly #turn: Turn

  constructor(turn: Turn) {
    super(
      { encodings: { buffer: true }, permanence: true, implicitSnapshots: false, seek: false },
      LEVEL_OPTIONS,
    )
    this.#turn = turn
  }

  async _get(key: Buffer): Promise<Buffer | undefined> {
    return (await this._getMany([key]))[0]
  }

  async _getMany(keys: Buffer[]): Promise<(Buffer | undefined)[]> {
    const rows = await this.#turn.connection.query<{ value: Buffer | null }>(
      `SELECT (SELECT value FROM sotto_rows WHERE store = $1 AND key = wanted.key)
       FROM unnest($2::bytea[]) WITH ORDINALITY AS wanted (key, place) ORDER BY place`,
      [this.#turn.place.id, keys],
    )
    return rows.map(({ value }) => value ?? undefined)
  }

  _put(key: Buffer, value: Buffer): Promise<void> {
    return this._batch([{ type: 'put', key, value }])
  }

  _del(key: Buffer): Promise<void> {
    return this._batch([{ type: 'del', key }])
  }

  _batch(changes: Change[]): Promise<void> {
    // One statement may touch a row only once.
    const last = [...new Map(changes.map((change) => [change.key.toString('latin1'), change])).values()]
    const [puts, deletions] = [
      last.filter(({ type }) => type === 'put'),
      last.filter(({ type }) => type === 'del'),
    ]
    return this.#write((values) => {
      values.push(
        deletions.map(({ key }) => key),
        puts.map(({ key }) => key),
        puts.map(({ value }) => value),
      )
      return `
        deleted AS (DELETE FROM sotto_rows USING turn WHERE store = $1 AND key = ANY($3::bytea[])),
        put AS (
          INSERT INTO sotto_rows (store, key, value)
          SELECT $1, key, value FROM turn, unnest($4::bytea[], $5::bytea[]) AS given (key, value)
          ON CONFLICT (store, key) DO UPDATE SET value = excluded.value
        )`
    })
  }

  _clear(range: Range): Promise<void> {
    return this.#write(
      (values) =>
        `deleted AS (DELETE FROM sotto_rows USING turn WHERE store = $1 AND key IN (SELECT key ${rowsIn(range, values)}))`,
    )
  }

  _iterator(range: Range): PostgresIterator {
    return new PostgresIterator(this, this.#turn, range)
  }

  /**
   * Writes go through the session that holds the lock, so they end with it. The fence holds even where a pooler hands
   * that session to another process: `turn` is then empty, and each change is joined to it.
   */
  async #write(changes: (values: unknown[]) => string): Promise<void> {
    const { connection, place, fence } = this.#turn
    const values = [place.id, fence]
    const [held] = await connection.query(
      `WITH turn AS (SELECT FROM sotto_stores WHERE id = $1 AND fence = $2 FOR SHARE), ${changes(values)} SELECT FROM turn`,
      values,
    )
    if (!held)
      throw errors.STORE_UNAVAILABLE("Another process has taken the store's lock, so nothing was written.")
  }
}
