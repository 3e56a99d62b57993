import { errors } from '../errors.js'
import type { Database, Sql } from './database.js'

/** Each entry takes the schema up one version. A released one never changes. */
const MIGRATIONS = [
  `
  -- Stream 0 is the vault's records, and any other is that policy's list updates. "state" is the running digest
  -- or the list root after the event; it and the totals after it let a rollback resume from any row.
  CREATE TABLE events (
    stream integer, seq bigint, block bigint NOT NULL, page integer NOT NULL, page_bytes integer NOT NULL,
    notes bigint NOT NULL, nullifiers bigint NOT NULL, operations bigint NOT NULL,
    tx_hash bytea NOT NULL, state bytea NOT NULL, data bytea NOT NULL, PRIMARY KEY (stream, seq));
  CREATE INDEX ON events (stream, block, seq);
  CREATE TABLE nullifiers (nullifier bytea PRIMARY KEY, seq bigint NOT NULL);
  CREATE TABLE assets (asset_id numeric PRIMARY KEY, standard text NOT NULL, token text NOT NULL,
    id numeric NOT NULL, block bigint NOT NULL);
  CREATE TABLE lists (policy_id integer PRIMARY KEY, engine text NOT NULL, found_at bigint NOT NULL,
    block bigint NOT NULL);
  -- Blocks at which the records matched the vault's digest. Nothing past the newest is served.
  CREATE TABLE checkpoints (block bigint PRIMARY KEY, hash text NOT NULL, time bigint NOT NULL, final bigint NOT NULL);

  CREATE TABLE submissions (
    id bytea PRIMARY KEY, kind text NOT NULL, state text NOT NULL, body text NOT NULL, deadline numeric NOT NULL,
    gas bigint NOT NULL, sender text, nonce bigint, tx_hash text, block bigint, reason jsonb,
    attempts integer NOT NULL DEFAULT 0, barred_until timestamptz, updated_at timestamptz NOT NULL DEFAULT now());
  CREATE INDEX ON submissions (state, block);
  CREATE INDEX ON submissions (updated_at);
  -- A nullifier, or an account's turn, that one submission holds.
  CREATE TABLE claims (claim bytea PRIMARY KEY, id bytea NOT NULL REFERENCES submissions ON DELETE CASCADE);
  CREATE INDEX ON claims (id);
  CREATE TABLE transactions (
    sender text, nonce bigint, raw text NOT NULL, hashes text[] NOT NULL, ids bytea[] NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(), signed_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (sender, nonce));
  CREATE TABLE senders (address text PRIMARY KEY, instance text NOT NULL, funded boolean NOT NULL,
    seen_at timestamptz NOT NULL);

  CREATE TABLE rates (token text NOT NULL, per_gas numeric NOT NULL, per_byte numeric NOT NULL,
    expires_at bigint NOT NULL);
  CREATE INDEX ON rates (token, expires_at);
  CREATE TABLE budgets (sponsor text, period integer, spent numeric NOT NULL, PRIMARY KEY (sponsor, period));
  `,
  'ALTER TABLE rates ADD COLUMN per_transaction numeric NOT NULL DEFAULT 0',
]

async function assertFit(sql: Sql, schema: string): Promise<void> {
  const [session] = await sql.query<{ schema: string | null; encoding: string }>(
    "SELECT current_schema() AS schema, current_setting('server_encoding') AS encoding",
  )
  // Deployments would otherwise share tables, and read each other's nonces and records.
  if (session!.schema !== schema)
    throw errors.DATABASE_FAILED(
      'The connection did not keep the search_path that it was given.',
      {},
      { hint: 'Connect to PostgreSQL directly, and not through a pooler.' },
    )
  // A contract chooses the words of its refusal, and one that cannot be stored would stop the queue.
  if (!['UTF8', 'SQL_ASCII'].includes(session!.encoding))
    throw errors.DATABASE_FAILED(
      `The database's encoding is ${session!.encoding}.`,
      {},
      { hint: "Create one with ENCODING 'UTF8'." },
    )
}

export async function migrate(database: Database, schema: string): Promise<void> {
  await database.transaction(async (sql) => {
    await sql.query(`CREATE SCHEMA IF NOT EXISTS ${schema}`)
    await assertFit(sql, schema)
    await sql.query('CREATE TABLE IF NOT EXISTS migrations (version integer)')
    const applied = (await sql.query('SELECT version FROM migrations')).length
    if (applied > MIGRATIONS.length)
      throw errors.DATABASE_FAILED(
        `The database has version ${applied}, and this release knows ${MIGRATIONS.length}.`,
        {},
        {
          hint: 'Upgrade the relayer.',
        },
      )
    for (let version = applied; version < MIGRATIONS.length; version++) {
      await sql.query(MIGRATIONS[version]!)
      await sql.query('INSERT INTO migrations VALUES ($1)', [version + 1])
    }
  })
}
