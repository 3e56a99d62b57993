import { errors } from '../../base/errors.js'
import type { Connection } from './connection.js'

const VERSION = 1
/** "Sotto" in ASCII. Two sessions that create one table at once would otherwise collide. */
const SETUP_LOCK = 0x536f74746f

/** One store's id, and a number for its tables, which tells its lock from those of other schemas and programs. */
export type Place = { id: number; tables: number }

// Keys are bytes, so that they sort as in every other store, whatever the database's collation is.
const CREATE = `
  SELECT pg_advisory_xact_lock(${SETUP_LOCK});
  CREATE TABLE IF NOT EXISTS sotto_stores (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL UNIQUE,
    version integer NOT NULL,
    fence bigint NOT NULL DEFAULT 0
  );
  CREATE TABLE IF NOT EXISTS sotto_rows (
    store integer NOT NULL,
    key bytea NOT NULL,
    value bytea NOT NULL,
    PRIMARY KEY (store, key)
  )`

/** Finds a store, or adds it. Once the tables exist, a user needs no right to create any. */
export async function openTables({ query }: Connection, name: string): Promise<Place> {
  const [missing] = await query("SELECT WHERE to_regclass('sotto_rows') IS NULL")
  if (missing) await query(CREATE)
  for (;;) {
    const [found] = await query<Place & { version: number }>(
      'SELECT id, version, (tableoid::bigint & 2147483647)::int AS tables FROM sotto_stores WHERE name = $1',
      [name],
    )
    if (found && found.version > VERSION)
      throw errors.UNSUPPORTED_VERSION(
        `The store's tables have version ${found.version}, and this release reads ${VERSION}.`,
      )
    if (found) return found
    await query('INSERT INTO sotto_stores (name, version) VALUES ($1, $2) ON CONFLICT DO NOTHING', [
      name,
      VERSION,
    ])
  }
}
