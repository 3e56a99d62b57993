// A worker that adds one to a counter and a row to a log, over and over, and prints each number once it is written.
import { writeSync } from 'node:fs'
import { json } from 'node:stream/consumers'
import { postgresStore } from '@sotto/sdk/node'

const { url, stallsOnce, ...options } = await json(process.stdin)
const store = postgresStore(url, options)
const say = (value) => writeSync(1, `${JSON.stringify(value)}\n`)

async function addOne(database) {
  const count = Number((await database.get('count', { valueEncoding: 'utf8' })) ?? 0) + 1
  if (stallsOnce) {
    say({ owner: store.owner })
    process.kill(process.pid, 'SIGSTOP')
  }
  const rows = ['count', `log/${count}`].map((key) => ({ type: 'put', key, value: String(count) }))
  await database.batch(rows, { valueEncoding: 'utf8' })
  say({ count })
}

do await store.exclusive(addOne).catch(({ code }) => say({ code }))
while (!stallsOnce)
