import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { readRollupPrices } from '@sotto/sdk/internal'
import { relayerErrors as refusals } from '@sotto/sdk/relayer/wire'
import { formatEther } from 'viem'
import type { Sql } from '../database/database.js'
import { errors } from '../errors.js'
import { readGasPrice } from '../fees/gasPrices.js'
import { remember } from '../remember.js'
import type { Service } from '../service.js'
import { MAX_CALLDATA } from './gasLimit.js'

/** This instance's hold on its sending account. */
export type Seat = {
  /** Renews the hold, and tells the other instances whether the account can pay. */
  renew(): Promise<void>
  /** What the account could spend when the hold was last renewed. It is zero if the hold was lost. */
  balance(): bigint
  isFunded(): boolean
  release(): Promise<unknown>
}

export const RENEW_MS = 2000
const LEASE = "interval '6 seconds'"
const TAKE_ATTEMPTS = 16
/** An account that cannot pay for this much gas is out of money. */
const LEAST_GAS = 4_000_000n

export async function assertFunded(sql: Sql): Promise<void> {
  const rows = await sql.query<{ funded: boolean }>(
    "SELECT funded FROM senders WHERE seen_at > now() - interval '1 minute'",
  )
  if (rows.length > 0 && !rows.some(({ funded }) => funded)) throw refusals.RELAYER_OUT_OF_GAS()
}

/** Waits out the lease of a predecessor that was killed, and refuses a key that a running instance has. */
export async function takeSeat({ database, node, account, settings, metrics, log }: Service): Promise<Seat> {
  const instance = randomUUID()
  let balance = 0n
  let funded = true
  let isHeld = false
  // A rollup's pool wants the account to hold a transaction's data and operator fees as well as its gas.
  const readReserve = remember(5 * settings.pollMs, async () => {
    const { perByte, perGas, perTransaction } = await readRollupPrices(node)
    return BigInt(MAX_CALLDATA) * perByte + BigInt(settings.transactionGas) * perGas + perTransaction
  })

  async function hold(): Promise<boolean> {
    const held = await database.query(
      `INSERT INTO senders VALUES ($1, $2, $3, now()) ON CONFLICT (address) DO UPDATE SET instance = $2, funded = $3,
       seen_at = now() WHERE senders.instance = $2 OR senders.seen_at < now() - ${LEASE} RETURNING 1`,
      [account.address, instance, funded],
    )
    return held.length > 0
  }
  const inUse = (): Error => errors.SENDER_IN_USE(`Another running instance sends from ${account.address}.`)

  async function renew(): Promise<void> {
    isHeld = await hold()
    if (!isHeld) {
      balance = 0n
      throw inUse()
    }
    const [coins, { baseFee = 0n, tip }, reserve] = await Promise.all([
      node.getBalance(account),
      readGasPrice(node),
      readReserve(undefined).catch(() => 0n),
    ])
    const was = funded
    balance = coins > reserve ? coins - reserve : 0n
    funded = coins >= reserve + LEAST_GAS * (baseFee + tip)
    metrics.balance.set(Number(formatEther(coins)))
    if (funded === was) return
    if (!funded) log.error({ balance: formatEther(coins) }, 'The sending account is out of gas money')
    await hold()
  }

  for (let attempt = 1; !(await hold()); attempt++) {
    if (attempt === TAKE_ATTEMPTS) throw inUse()
    await sleep(RENEW_MS / 4)
  }
  await renew()
  return {
    renew,
    balance: () => balance,
    isFunded: () => funded && isHeld,
    release: () => database.query('DELETE FROM senders WHERE instance = $1', [instance]),
  }
}
