import type { ErrorCode, Hex } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { vaultAbi } from '@sotto/sdk/abis'
import { isAddressEqual, keccak256, parseEventLogs, parseTransaction, type TransactionReceipt } from 'viem'
import { type Sql, toBytea } from '../database/database.js'
import { type Ending, end, IS_OPEN, requeue } from '../database/submissions.js'
import { readGasPrice } from '../fees/gasPrices.js'
import type { Service } from '../service.js'
import { judge } from './judge.js'
import { explainRevert } from './simulate.js'
import {
  bidAt,
  broadcast,
  filler,
  outbid,
  readTransactions,
  save,
  sign,
  stakeLimit,
  type Transaction,
} from './transactions.js'

const CARRIED = "state = 'sent' AND sender = $1 AND nonce = $2"
/** A transaction that reverts is paid for, so what it carried is tried only so often. */
const MAX_ATTEMPTS = { operation: 3, other: 1 }

const handOver = (service: Service, sql: Sql, { sender, nonce }: Transaction): Promise<void> =>
  requeue(service, sql, CARRIED, [sender, nonce])

async function forget(sql: Sql, { sender, nonce }: Transaction): Promise<boolean> {
  return (
    (
      await sql.query('DELETE FROM transactions WHERE sender = $1 AND nonce = $2 RETURNING 1', [
        sender,
        nonce,
      ])
    ).length > 0
  )
}

/** How the operations end that the vault skipped. A contract in the transaction may have sent it others. */
async function judgeSkipped(
  service: Service,
  { ids }: Transaction,
  { logs }: TransactionReceipt,
): Promise<Map<Hex, Ending>> {
  const endings = new Map<Hex, Ending>()
  const own = logs.filter(({ address }) => isAddressEqual(address, service.deployment.vault))
  for (const { args } of parseEventLogs({ abi: vaultAbi, eventName: 'OperationSkipped', logs: own })) {
    const refusal = explainRevert(service, args.reason)
    const reason = ids.includes(args.digest) && (await judge(service, args.digest, refusal))
    const isBlameless =
      ['StaleListRoot', 'UnknownAnchor', 'InactiveCircuit'].includes(String(refusal.facts.error)) ||
      hasCode(refusal, 'PROOF_REJECTED')
    if (reason) endings.set(args.digest, { state: 'failed', reason, barred: !isBlameless })
  }
  return endings
}

async function conclude(
  service: Service,
  transaction: Transaction,
  receipt: TransactionReceipt,
): Promise<void> {
  const { sender, nonce, ids } = transaction
  const { transactionHash: txHash, blockNumber: block, status, to } = receipt
  const skipped = await judgeSkipped(service, transaction, receipt)
  await service.database.transaction(async (sql) => {
    if (!(await forget(sql, transaction))) return
    const select = async (condition: string, values: unknown[]): Promise<Hex[]> =>
      (
        await sql.query<{ id: Hex }>(
          `SELECT '0x' || encode(id, 'hex') AS id FROM submissions WHERE ${condition}`,
          values,
        )
      ).map(({ id }) => id)
    if (status === 'reverted') {
      // An operation that an adapter's call found spent may have landed by another's hand, which the records overrule.
      const spent = await select(
        `${CARRIED} AND attempts >= CASE kind WHEN 'operation' THEN ${MAX_ATTEMPTS.operation} ELSE ${MAX_ATTEMPTS.other} END
        AND NOT EXISTS (SELECT FROM claims JOIN nullifiers ON nullifier = claim WHERE claims.id = submissions.id)`,
        [sender, nonce],
      )
      const reason = {
        code: 'CONTRACT_REVERTED' satisfies ErrorCode,
        message: `It passed simulation, and then reverted in ${txHash}.`,
      }
      await end(service, sql, spent, { state: 'failed', reason, barred: true })
    } else if (to && !isAddressEqual(to, sender)) {
      for (const [id, ending] of skipped) await end(service, sql, [id], ending)
      await end(service, sql, await select("kind = 'call' AND id = ANY($1)", [ids.map(toBytea)]), {
        state: 'landed',
        txHash,
        block,
      })
      await sql.query(`UPDATE submissions SET tx_hash = $3 WHERE ${CARRIED}`, [sender, nonce, txHash])
    }
    // What the records have not ended by the time that its job is taken is simulated afresh.
    await handOver(service, sql, transaction)
    service.metrics.transactions.inc({ event: status === 'success' ? 'mined' : 'reverted' })
    service.metrics.gas.inc(Number(receipt.gasUsed))
  })
}

/** Signs the same nonce at a higher price: the same call while anything still needs it, and otherwise a filler. */
async function reprice(service: Service, transaction: Transaction, balance: bigint): Promise<Hex> {
  const { sender, nonce, ids } = transaction
  const bid = outbid(service, transaction.raw, await readGasPrice(service.node))
  const { to, data, gas } = parseTransaction(transaction.raw)
  const needed = await service.database.query(
    `SELECT 1 FROM submissions WHERE id = ANY($3) AND ${IS_OPEN} AND (state = 'queued' OR ${CARRIED}) LIMIT 1`,
    [sender, nonce, ids.map(toBytea)],
  )
  const isWanted = needed.length > 0 && transaction.age < service.settings.handOverSeconds
  const draft = isWanted ? { to: to!, data: data ?? '0x', gas: gas! } : filler(service)
  if (!bid || draft.gas * bid.maxFee > stakeLimit(service, balance)) return transaction.raw
  const raw = await sign(service, draft, nonce, bid)
  await service.database.query(
    'UPDATE transactions SET raw = $3, hashes = array_append(hashes, $4), signed_at = now() WHERE sender = $1 AND nonce = $2',
    [sender, nonce, raw, keccak256(raw)],
  )
  service.metrics.transactions.inc({ event: isWanted ? 'repriced' : 'cancelled' })
  return raw
}

async function pushOn(service: Service, transaction: Transaction, balance: bigint): Promise<void> {
  const { node, account, settings, database } = service
  if (transaction.age >= settings.handOverSeconds)
    await database.transaction((sql) => handOver(service, sql, transaction))
  const isDue = transaction.sender === account.address && transaction.signedAge >= settings.repriceSeconds
  const raw = isDue ? await reprice(service, transaction, balance) : transaction.raw
  // While geth indexes, it answers with an error for a hash that it lacks. Broadcasting twice does no harm.
  await node.getTransaction({ hash: keccak256(raw) }).catch(() => broadcast(service, raw))
}

async function findReceipt(
  { node }: Service,
  { hashes }: Transaction,
): Promise<TransactionReceipt | undefined> {
  let failure: Error | undefined
  for (const hash of hashes.toReversed())
    try {
      return await node.getTransactionReceipt({ hash })
    } catch (error) {
      if (!/NotFound/.test((error as Error).name)) failure = error as Error
    }
  if (failure) throw failure
  return undefined
}

/** `unexplained` says since when each signed transaction's nonce has been used with no receipt to show for it. */
export type Outlook = { nextNonce: number; unmined: Transaction[]; unexplained: Map<Hex, number> }

/**
 * Takes each saved transaction a step on: this instance's own, and those that another has left for too long.
 * Returns the state of this instance's account.
 */
export async function follow(
  service: Service,
  balance: bigint,
  indexed: () => Promise<void>,
  before?: Outlook,
): Promise<Outlook> {
  const { database, node, account, settings, deployment } = service
  const all = await readTransactions(database)
  const own = all.filter(({ sender }) => sender === account.address)
  const mined = await node.getTransactionCount(account)
  const unexplained: Outlook['unexplained'] = new Map()

  for (const transaction of all) {
    const { sender, nonce, raw, signedAge } = transaction
    const isOwn = sender === account.address
    if (!isOwn && signedAge < Math.min(2 * settings.repriceSeconds, settings.handOverSeconds)) continue
    if (nonce >= (isOwn ? mined : await node.getTransactionCount({ address: sender }))) {
      await pushOn(service, transaction, balance)
      continue
    }
    const receipt = await findReceipt(service, transaction)
    if (receipt) {
      if ((await node.getBlockNumber()) - receipt.blockNumber + 1n < deployment.confirmations) continue
      await indexed()
      await conclude(service, transaction, receipt)
    } else {
      // Something else used the nonce, unless the node that was asked for the receipt is behind.
      const since = before?.unexplained.get(raw) ?? Date.now()
      unexplained.set(raw, since)
      if (Date.now() - since < 1000 * settings.repriceSeconds) continue
      await database.transaction(
        async (sql) => (await forget(sql, transaction)) && handOver(service, sql, transaction),
      )
    }
  }

  // A reorganisation can undo a nonce that was concluded and forgotten, and every later one waits for it.
  const unmined = own.filter(({ nonce }) => nonce >= mined)
  const [first] = unmined
  if (first && first.nonce > mined && first.age >= settings.repriceSeconds) {
    const raw = await sign(service, filler(service), mined, bidAt(service, await readGasPrice(node)))
    await save(database, account.address, mined, raw, [])
    await broadcast(service, raw)
  }
  return { nextNonce: Math.max(mined, (own.at(-1)?.nonce ?? -1) + 1), unmined, unexplained }
}
