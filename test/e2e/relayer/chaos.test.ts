import { operationDigest } from '@sotto/protocol'
import { decodeEvents, type ProvedOperation } from '@sotto/sdk'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { parseGwei } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { spawnInstance } from './instance.fixture.js'
import { apiAt, freshAddress, GOLD, openPool, until } from './pool.fixture.js'
import { databaseProxy, rpcProxy } from './proxies.fixture.js'

const databaseUrl = process.env.SOTTO_TEST_DATABASE_URL
const COUNT = 100
const DOOMED = 3

test.skipIf(!databaseUrl)(
  'two instances on PostgreSQL end each of 100 operations once, while they and all they rely on fail',
  async () => {
    const pool = await openPool()
    const [rpc, database] = [await rpcProxy(pool.rpcUrl), await databaseProxy(databaseUrl!)]
    const token = pool.tokens.GOLD
    const start = (key: number) =>
      spawnInstance({
        rpcUrl: rpc.url,
        privateKey: pool.accounts[key]!.privateKey,
        vault: pool.vault,
        databaseUrl: database.url,
        feeRecipient: pool.accounts[9]!.address,
        pollMs: 200,
        batchSize: 6,
        repriceSeconds: 2,
        handOverSeconds: 5,
        quoteSeconds: 3600,
      })
    const instances = await Promise.all([start(1), start(2)])
    onTestFinished(async () => {
      await Promise.all(instances.map(({ kill }) => kill()))
      rpc.stop()
      database.stop()
      await pool.stop()
    })

    const submitter = relayerSubmitter(instances[0])
    const [payer, payee] = [pool.wallet({ submitter }), pool.wallet()]
    // A wallet with many notes spends two at a time.
    for (const _ of [1, 2]) await pool.fund(payer, Array(COUNT).fill(10n * GOLD))
    const recipient = freshAddress()
    const proving: Promise<ProvedOperation>[] = []
    for (let i = 0; i < COUNT; i++) {
      const outputs =
        i % 2
          ? { payouts: [{ to: recipient, amount: GOLD }] }
          : { payments: [{ to: payee.address, amount: GOLD }] }
      const unsigned = await payer.prepareOperation({ token, ...outputs, validFor: i < DOOMED ? 1800 : 7200 })
      proving.push(payer.proveOperation(await payer.signOperation(unsigned)))
    }
    const operations = await Promise.all(proving)
    const ids = operations.map((proved) => operationDigest(proved, proved.operation))
    const [expiring, overtaken] = [ids.slice(0, DOOMED), ids.slice(DOOMED, 2 * DOOMED)]
    const journal = await payer.getOperations()

    /** As a load balancer would: to each instance in turn, until one takes it. */
    async function submit(from: number, to: number) {
      for (let i = from, turn = i; i < to; i++) {
        const { id } = await until(async () => {
          const answer = await apiAt(instances[turn++ % 2]!.url)
            .submit(operations[i]!)
            .catch(() => undefined)
          if (answer && answer.status !== 503) expect(answer).toMatchObject({ status: 200 })
          return answer?.status === 200 && answer
        }, 180)
        expect(id).toBe(ids[i])
      }
    }

    // Both die holding transactions that the node never saw. Meanwhile some deadlines pass, and some notes are spent.
    rpc.meddle = ({ method }) => (method === 'eth_sendRawTransaction' ? 'hang up' : undefined)
    await submit(0, 20)
    await until(async () => rpc.calls.includes('eth_sendRawTransaction'))
    await Promise.all(instances.map(({ kill }) => kill()))
    const direct = pool.wallet({ keys: payer.keys, store: payer.store, client: pool.client })
    for (const { id } of journal.toSorted((a, b) => a.createdAt - b.createdAt).slice(DOOMED, 2 * DOOMED))
      await direct.cancelOperation({ id })
    await pool.client.increaseTime({ seconds: 3600 })
    await pool.client.mine({ blocks: 1 })
    await pool.client.setAutomine(false)
    await pool.client.setIntervalMining({ interval: 1 })
    rpc.meddle = undefined
    // One key comes back. The other never does.
    instances.splice(0, 2, ...(await Promise.all([start(1), start(3)])))

    const mined = async (blocks: bigint) => {
      const target = (await pool.reader.getBlockNumber()) + blocks
      await until(async () => (await pool.reader.getBlockNumber()) >= target)
    }
    /** An outage lasts until both instances have met it, and for two blocks more. */
    async function outageOf(check: 'database' | 'chain') {
      for (const { url } of instances)
        await until(async () => (await apiAt(url).ask('/ready'))[check] === false)
      await mined(2n)
    }

    // Each fault strikes while earlier operations are in flight, and while more arrive.
    await submit(20, 30)
    database.setUp(false)
    await Promise.all([submit(30, 45), outageOf('database').then(() => database.setUp(true))])
    rpc.meddle = () => 'hang up'
    await Promise.all([
      submit(45, 70),
      outageOf('chain').then(() => {
        // The node does what it is asked, and a third of its answers are lost.
        rpc.meddle = (_, forward) =>
          rpc.calls.length % 3 === 0 ? forward().then(() => 'hang up' as const) : undefined
        return mined(3n)
      }),
    ])
    rpc.meddle = undefined
    await pool.client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei('8') })
    await Promise.all([submit(70, 80), mined(1n)])
    expect(instances.map(({ isAlive }) => isAlive())).toEqual([true, true])
    await instances[1].kill()
    await Promise.all([submit(80, 90), start(3).then((restarted) => instances.splice(1, 1, restarted))])
    await Promise.all([submit(90, COUNT), instances[0].kill()])

    const api = apiAt(instances[1].url)
    await until(async () => (await api.ask('/v1/stats')).pending === 0, 180)
    const statuses = await Promise.all(ids.map((id) => api.ask(`/v1/operations/${id}`)))
    const logs = await pool.reader.getLogs({ address: pool.vault, fromBlock: 0n })
    const onChain = logs.flatMap((log) =>
      decodeEvents({ vault: pool.vault, logs: [log] }).flatMap((record) =>
        record.operations.map(({ digest }) => ({ digest, txHash: log.transactionHash })),
      ),
    )
    for (const [i, id] of ids.entries()) {
      const landings = onChain.filter(({ digest }) => digest === id)
      const doom = expiring.includes(id)
        ? ['expired', 'OPERATION_EXPIRED']
        : overtaken.includes(id) && ['failed', 'ALREADY_SPENT']
      expect(landings).toHaveLength(doom ? 0 : 1)
      expect(statuses[i]).toMatchObject(
        doom
          ? { state: doom[0], reason: { code: doom[1] } }
          : { state: 'landed', txHash: landings[0]!.txHash },
      )
    }
    const each = BigInt(COUNT / 2 - DOOMED) * GOLD
    expect([await pool.balanceOf(recipient), (await payee.getBalance({ token })).available]).toEqual([
      each,
      each,
    ])
  },
)
