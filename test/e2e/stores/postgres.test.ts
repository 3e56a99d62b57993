import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { postgresStore } from '@sotto/sdk/node'
import { erc20Abi, stringify } from 'viem'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createHome } from '../../support/sotto.fixture.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { describeOnPostgres, startCable, useDatabase } from './postgres.fixture.js'

const TEXT = { valueEncoding: 'utf8' }
const PATIENT = { timeout: 60_000, interval: 10 }
const UNAVAILABLE = 'STORE_UNAVAILABLE'

const read = (store, key) => store.exclusive((rows) => rows.get(key, TEXT))
const write = (store, key, value) => store.exclusive((rows) => rows.put(key, value, TEXT))

/** `lines` gathers what the process prints. */
function startWorker(script, orders) {
  const child = spawn(process.execPath, [fileURLToPath(new URL(script, import.meta.url))])
  const worker = { lines: [], errors: '', signal: (name) => child.kill(name) }
  child.stdin.on('error', () => {}).end(stringify(orders))
  child.stderr.on('data', (text) => (worker.errors += text))
  createInterface(child.stdout).on('line', (line) => worker.lines.push(line))
  onTestFinished(() => void child.kill('SIGKILL'))
  return Object.assign(worker, { ended: once(child, 'close').then(([code, signal]) => signal ?? code) })
}

test('refuses bad settings at once, and no error shows the password', async () => {
  for (const url of [
    undefined,
    'mysql://u:hunter2@127.0.0.1/d',
    'postgres://u:1/hunter2@127.0.0.1/d',
    'postgres://u:hunter2#@127.0.0.1/d',
  ])
    expect(() => postgresStore(url)).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.not.stringContaining('hunter2') }),
    )
  for (const options of [{ name: '' }, { name: 'a'.repeat(129) }, { lease: 10 }, { lease: '1000; DROP' }])
    expect(() => postgresStore('postgres://127.0.0.1/d', options)).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT' }),
    )
})

describeOnPostgres('postgresStore', () => {
  const database = useDatabase()

  test('names a wrong password as the cause, and does not repeat it', async () => {
    const store = database.open({}, Object.assign(new URL(database.url), { password: 'hunter2' }).href)
    const error = await read(store, 'a').catch((thrown) => thrown)
    expect(error).toMatchObject({
      code: UNAVAILABLE,
      message: expect.stringContaining('password authentication failed'),
    })
    expect(stringify([error, error.stack, error.cause])).not.toContain('hunter2')
  })

  test('keeps stores of different names apart, and lets a wait be cancelled', async () => {
    const [holder, waiter, other] = ['apart', 'apart', "another's"].map((name) => database.open({ name }))
    await holder.exclusive(async (rows) => {
      await rows.put('a', 'mine', TEXT)
      expect(await read(other, 'a')).toBeUndefined()
      await other.exclusive((theirs) => theirs.clear())
      await expect(waiter.exclusive(() => {}, AbortSignal.timeout(100))).rejects.toMatchObject({
        name: 'TimeoutError',
      })
    })
    expect(await read(waiter, 'a')).toBe('mine')
  })

  test('loses no write and repeats none, while workers are killed and connections cut', async () => {
    const [name, cable] = ['chaos', await startCable(database.url)]
    const start = () => startWorker('counter.fixture.mjs', { url: cable.url, name })
    const workers = [start(), start(), start()]
    const reports = () => workers.flatMap(({ lines }) => lines.map((line) => JSON.parse(line)))
    const counts = () => reports().flatMap(({ count }) => count ?? [])
    for (let round = 0; round < 6; round++) {
      // The newest worker is at work too.
      const [newest, before] = [workers.at(-1), workers.at(-1).lines.length]
      await expect.poll(() => newest.lines.length, PATIENT).toBeGreaterThan(before + 10)
      if (round % 2) cable.cut()
      else workers[workers.push(start()) - 4].signal('SIGKILL')
    }
    for (const worker of workers) worker.signal('SIGKILL')
    await Promise.all(workers.map(({ ended }) => ended))

    const rows = await database.open({ name }).exclusive((each) => each.iterator(TEXT).all())
    const { count, ...log } = Object.fromEntries(rows)
    expect(Object.keys(log)).toHaveLength(Number(count))
    expect(new Set(counts()).size).toBe(counts().length)
    expect(counts().filter((each) => !log[`log/${each}`])).toEqual([])
    expect(reports().filter(({ code, count }) => !count && code !== UNAVAILABLE)).toEqual([])
  })

  test('notices a dead holder with no wait for its lease', async () => {
    const worker = startWorker('counter.fixture.mjs', {
      url: database.url,
      name: 'dead',
      lease: 3_600_000,
      stallsOnce: true,
    })
    await expect.poll(() => worker.lines, PATIENT).toHaveLength(1)
    const [store, { owner }] = [database.open({ name: 'dead' }), JSON.parse(worker.lines[0])]
    expect(await store.isAlive(owner)).toBe(true)
    worker.signal('SIGKILL')
    await write(store, 'count', '7')
    await expect.poll(() => store.isAlive(owner), PATIENT).toBe(false)
  })

  test('takes the lock from a stalled holder, which cannot write when it wakes', async () => {
    const worker = startWorker('counter.fixture.mjs', {
      url: database.url,
      name: 'stalled',
      lease: 1500,
      stallsOnce: true,
    })
    await expect.poll(() => worker.lines, PATIENT).toHaveLength(1)
    const store = database.open({ name: 'stalled' })
    await write(store, 'count', '7')
    await expect.poll(() => store.isAlive(JSON.parse(worker.lines[0]).owner), PATIENT).toBe(false)
    worker.signal('SIGCONT')
    expect([await worker.ended, worker.lines[1]]).toEqual([0, `{"code":"${UNAVAILABLE}"}`])
    expect([await read(store, 'count'), await read(store, 'log/1')]).toEqual(['7', undefined])
  })

  test('takes it from one that stalls in the middle of a write', async () => {
    const cable = await startCable(database.url)
    const [holder, store] = [
      database.open({ name: 'midway' }, cable.url),
      database.open({ name: 'midway', lease: 1500 }),
    ]
    let sent = 0
    const stalled = holder.exclusive((rows) => {
      cable.onSend = (bytes) => (sent += bytes.length) < 200_000
      return rows.put('a', 'x'.repeat(500_000), TEXT)
    })
    const outcome = codeOf(stalled)
    await expect.poll(() => sent, PATIENT).toBeGreaterThan(200_000)
    expect([await read(store, 'a'), await outcome]).toEqual([undefined, UNAVAILABLE])
  })

  test('leaves it with a slow holder that is alive', async () => {
    const [holder, waiter] = [0, 1].map(() => database.open({ name: 'slow', lease: 3000 }))
    await holder.exclusive(async (rows) => {
      await expect(waiter.exclusive(() => {}, AbortSignal.timeout(3500))).rejects.toMatchObject({
        name: 'TimeoutError',
      })
      await rows.put('a', 'late', TEXT)
    })
    expect(await read(waiter, 'a')).toBe('late')
  })

  test('refuses the writes of a turn that is over, even on a live connection', async () => {
    const store = database.open({ name: 'fenced' })
    await write(store, 'a', 'kept')
    await store.exclusive(async (rows) => {
      await database.query("UPDATE sotto_stores SET fence = fence + 1 WHERE name = 'fenced'")
      for (const change of [() => rows.put('a', 'lost', TEXT), () => rows.del('a'), () => rows.clear()])
        expect(await codeOf(change())).toBe(UNAVAILABLE)
    })
    const leaked = await store.exclusive(async (rows) => rows)
    expect(await codeOf(leaked.del('a'))).toBe('LEVEL_DATABASE_NOT_OPEN')
    expect(await read(store, 'a')).toBe('kept')
  })

  test('rides out an outage between turns, and disowns the work that one cuts off', async () => {
    const cable = await startCable(database.url)
    const store = database.open({ name: 'outage' }, cable.url)
    await write(store, 'a', 'before')
    const { owner } = store
    cable.isUnplugged = true
    cable.cut()
    setTimeout(() => (cable.isUnplugged = false), 300)
    expect([await read(store, 'a'), store.owner]).toEqual(['before', owner])

    const cutOff = store.exclusive((rows) => {
      cable.cut()
      return rows.put('a', 'during', TEXT)
    })
    expect(await codeOf(cutOff)).toBe(UNAVAILABLE)
    expect(await read(store, 'a')).toBe('before')
    await expect.poll(() => store.isAlive(owner), PATIENT).toBe(false)
  })

  describe('under one wallet', () => {
    const world = useWorld()

    async function setUp(name, amounts) {
      const payee = world.wallet()
      const sotto = await world.funded(amounts, { store: database.open({ name }) })
      const payment = { token: world.token, amount: 10n, to: payee.getAddress() }
      const { rpcUrl, vault } = world.devnet
      const start = ({ lease, ...orders }) =>
        startWorker('../wallet/payAndDie.fixture.mjs', {
          rpcUrl,
          vault,
          words: sotto.words,
          database: { url: database.url, name, lease },
          payment,
          ...orders,
        })
      const balances = async () => [await world.available(sotto), await world.available(payee)]
      return { sotto, payment, start, balances }
    }

    test('workers pay once for each key, though some are killed, and the rows show nothing', async () => {
      const { sotto, payment, start, balances } = await setUp('workers', [50n, 50n])
      const under = (idempotencyKey) => ({ ...payment, idempotencyKey, memo: 'A secret memo' })
      const workers = [
        start({ payment: under('one'), dieAt: 'prove' }),
        start({ payment: under('two'), dieAt: 'eth_sendRawTransaction' }),
      ]
      expect(await Promise.all(workers.map(({ ended }) => ended))).toEqual(['SIGKILL', 'SIGKILL'])
      const rival = start({ payment: under('one') })
      await Promise.all([sotto.transfer(under('one')), sotto.transfer(under('two'))])
      expect([await rival.ended, rival.errors]).toEqual([0, ''])
      expect(await balances()).toEqual([80n, 20n])
      const found = await database.query(
        "SELECT count(*)::int AS rows, count(*) FILTER (WHERE position('secret' IN key || value) > 0)::int AS shown FROM sotto_rows JOIN sotto_stores ON id = store WHERE name = 'workers'",
      )
      expect(found).toEqual([{ rows: expect.toSatisfy((rows) => rows > 5), shown: 0 }])
    })

    test.each([
      ['transfer', 'prove', [40n, 10n]],
      ['deposit', 'submit', [50n, 10n]],
    ])(
      'a %s that stalls is taken over, and is not made again when it wakes',
      async (action, dieAt, expected) => {
        const { sotto, payment, start, balances } = await setUp(action, [50n])
        const once = { ...payment, idempotencyKey: 'once' }
        const worker = start({ action, payment: once, dieAt, signal: 'SIGSTOP', lease: 2000 })
        await expect.poll(() => worker.lines, PATIENT).toEqual(['stalling'])
        await sotto[action](once)
        // So that the token would not be what stops a second deposit.
        const { client, vault } = world.devnet
        const approval = { address: world.token, abi: erc20Abi, functionName: 'approve', args: [vault, 10n] }
        await client.waitForTransactionReceipt({ hash: await client.writeContract(approval) })
        worker.signal('SIGCONT')
        await worker.ended
        expect(await balances()).toEqual(expected)
      },
    )

    test('two homes share it through SOTTO_STORE_URL, though only one knows its birthday', async () => {
      const [first, second] = [createHome(), createHome()]
      const env = { SOTTO_STORE_URL: database.url }
      const file = JSON.stringify(world.devnet.deployment)
      for (const home of [first, second])
        await home.json(
          `network add ours --rpc-url ${world.devnet.rpcUrl} --deployment ${home.write('ours.json', file)}`,
        )
      const { mnemonic } = await first.json('wallet create shared --network ours')
      await second.json('wallet restore shared', { input: mnemonic })
      const deposit = 'deposit 5 USD --idempotency-key once --yes'
      const { txHash } = await first.json(deposit, { env })
      expect(await second.json(deposit, { env })).toMatchObject({ txHash, resumed: true })
    })
  })
})
