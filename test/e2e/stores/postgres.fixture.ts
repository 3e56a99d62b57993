import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { postgresStore } from '@sotto/sdk/node'
import pg from 'pg'
import { afterAll, beforeAll, describe, onTestFinished } from 'vitest'

const serverUrl = process.env.SOTTO_TEST_DATABASE_URL

export const describeOnPostgres = describe.skipIf(!serverUrl)

async function run(connectionString, text, values) {
  const client = new pg.Client({ connectionString })
  await client.connect()
  return client.query(text, values).finally(() => client.end())
}

/** A database of this suite's own. Its collation and its defaults are the least helpful ones. */
export function useDatabase() {
  const name = `stores_${randomBytes(6).toString('hex')}`
  const url = serverUrl && Object.assign(new URL(serverUrl), { pathname: name }).href
  beforeAll(async () => {
    await run(serverUrl, `CREATE DATABASE ${name} TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'en'`)
    for (const setting of ["default_transaction_isolation = 'serializable'", 'synchronous_commit = off'])
      await run(serverUrl, `ALTER DATABASE ${name} SET ${setting}`)
  })
  afterAll(() => run(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`))
  return {
    url,
    query: async (text, values) => (await run(url, text, values)).rows,
    open(options, through = url) {
      const store = postgresStore(through, options)
      onTestFinished(() => store.close())
      return store
    },
  }
}

/** A cable to the database, which a test can cut, unplug, or stall in the middle of a message. */
export async function startCable(url) {
  const { hostname, port } = new URL(url)
  const sockets = new Set()
  const cable = { isUnplugged: false, onSend: () => true }
  const server = createServer((near) => {
    if (cable.isUnplugged) return near.destroy()
    const far = connect(Number(port), hostname)
    for (const socket of [near, far]) sockets.add(socket.setNoDelay().on('error', () => {}))
    near.on('data', (bytes) => cable.onSend(bytes, near) && far.write(bytes)).on('close', () => far.end())
    far.pipe(near)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  function cut() {
    for (const socket of sockets) socket.destroy()
  }
  onTestFinished(() => void (server.close() && cut()))
  return Object.assign(cable, { cut, url: Object.assign(new URL(url), { port: server.address().port }).href })
}
