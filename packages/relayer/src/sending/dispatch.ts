import type { Hex } from '@sotto/protocol'
import { carryPadding, operationSchema } from '@sotto/sdk/internal'
import { keccak256 } from 'viem'
import { least } from '../bigints.js'
import { fromBytea, type Integer, toBytea } from '../database/database.js'
import type { Job } from '../database/queue.js'
import { end, type Reason } from '../database/submissions.js'
import { readGasPrice } from '../fees/gasPrices.js'
import type { Service } from '../service.js'
import type { Outlook } from './follow.js'
import { judge } from './judge.js'
import { type Item, isAffordable, type NextTransaction, planTransaction } from './plan.js'
import { bidAt, broadcast, save, sign, stakeLimit, stakeOf } from './transactions.js'

async function load({ database }: Service, jobs: readonly Job[]): Promise<Item[]> {
  const rows = await database.query<{ id: Uint8Array; body: string; gas: Integer; deadline: Integer }>(
    "SELECT id, body, gas, deadline FROM submissions WHERE id = ANY($1) AND state = 'queued' ORDER BY updated_at",
    [jobs.map(({ id }) => toBytea(id))],
  )
  return rows.map(({ id, body, gas, deadline }) => {
    const { operation, call } = JSON.parse(body)
    return {
      id: fromBytea(id),
      call,
      operation: operation && operationSchema.parse(operation),
      gas: BigInt(gas),
      deadline: BigInt(deadline),
    }
  })
}

/** Takes work from the queue, and sends one transaction of it. Returns true if it is worth trying again at once. */
export async function dispatch(
  service: Service,
  { nextNonce, unmined }: Outlook,
  balance: bigint,
): Promise<boolean> {
  const { database, queue, node, vault, account, settings } = service
  const jobs = await queue.take(settings.batchSize)
  if (jobs.length === 0) return false
  const items = await load(service, jobs)
  let due = items
  let plan: NextTransaction = { carried: [], refused: new Map() }
  let raw: Hex | undefined
  let failure: unknown
  const failed = new Map<Hex, Reason>()
  try {
    const now = await service.chainTime()
    due = due.filter(({ deadline }) => deadline >= now)
    if (due.length > 0) {
      const [price, [treeSize], block] = await Promise.all([
        readGasPrice(node),
        vault.read.state(),
        node.getBlock(),
      ])
      const bid = bidAt(service, price)
      const free = unmined.reduce((left, transaction) => left - stakeOf(transaction.raw), balance)
      const limit = least(BigInt(settings.transactionGas), block.gasLimit)
      const affordable = bid.maxFee > 0n ? stakeLimit(service, free) / bid.maxFee : limit
      const budget = { limit, affordable, padding: carryPadding(treeSize) }
      due = due.filter((item) => isAffordable(item, budget))
      if (due.length > 0) plan = await planTransaction(service, due, budget)
      for (const [id, refusal] of plan.refused) {
        const reason = await judge(service, id, refusal)
        if (reason) failed.set(id, reason)
      }
      if (plan.draft && bid.maxFee >= (price.baseFee ?? price.tip))
        raw = await sign(service, plan.draft, nextNonce, bid)
    }
  } catch (error) {
    failure = error
  }

  const { draft, carried, refused } = plan
  const isTooDear = !draft && carried.length > 0
  const isSent = await database.transaction(async (sql) => {
    await queue.finish(sql, jobs)
    for (const [id, reason] of failed) await end(service, sql, [id], { state: 'failed', reason })
    // This one alone may cost too much, or fail on the node, so it goes behind the others.
    if (due.length > 0 && (failure || isTooDear))
      await sql.query("UPDATE submissions SET updated_at = now() WHERE id = $1 AND state = 'queued'", [
        toBytea(due[0]!.id),
      ])
    // A lease that ran out lets two instances hold one job. Only the first to get here sends it.
    const free = await sql.query(
      "SELECT 1 FROM submissions WHERE id = ANY($1) AND state = 'queued' ORDER BY id FOR UPDATE",
      [carried.map(toBytea)],
    )
    const sends = raw !== undefined && free.length === carried.length
    if (sends) {
      await sql.query(
        `UPDATE submissions SET state = 'sent', sender = $2, nonce = $3, tx_hash = $4, attempts = attempts + 1,
         updated_at = now() WHERE id = ANY($1)`,
        [carried.map(toBytea), account.address, nextNonce, keccak256(raw!)],
      )
      await save(sql, account.address, nextNonce, raw!, carried)
    }
    const left = items.map(({ id }) => id).filter((id) => !(sends && carried.includes(id)))
    const isNext = (id: Hex): boolean =>
      due.some((item) => item.id === id) && !refused.has(id) && !carried.includes(id) && !failure
    await queue.add(sql, left.filter(isNext))
    await queue.add(
      sql,
      left.filter((id) => !isNext(id)),
      2 * settings.pollMs,
    )
    return sends
  })
  if (failure) throw failure
  if (isSent) {
    service.metrics.transactions.inc({ event: 'sent' })
    service.log.info({ nonce: nextNonce, txHash: keccak256(raw!), submissions: carried.length }, 'Sent')
    await broadcast(service, raw!)
  }
  return isSent || carried.length + refused.size === 0
}
