import type { TaskOptions } from '@sotto/protocol'
import type { Address, Hex, TransactionReceipt } from 'viem'
import { estimateGas, sendTransaction } from 'viem/actions'
import { publicAccountOf, type SottoContext } from '../client/context.js'
import { errors } from '../errors.js'
import { causesOf, explainError } from '../explain/explainError.js'
import { createMutex, type Mutex } from '../mutex.js'
import { sleep } from '../sleep.js'
import { askNodes, readVault } from './askNodes.js'
import { checkDeployment } from './checkDeployment.js'
import { waitForReceipt } from './waitForReceipt.js'

export const DEFAULT_TIMEOUT = 300_000

const NONCE_ATTEMPTS = 5
const LEAVES_AHEAD = 512
/** One Poseidon hash, with the frontier's storage at that level written for the first time. */
const GAS_PER_LEVEL = 75_000n

export type Call = {
  to: Address
  data: Hex
  value?: bigint
  /** Set if the call appends to the vault's tree, so that its gas limit allows for a carry. */
  appends?: boolean
  /** Set if the call cannot take effect twice, so that it may be sent again after a race for the nonce. */
  repeatable?: boolean
}

export type WaitOptions = TaskOptions & {
  /** Milliseconds to wait for the chain. Defaults to five minutes. */
  timeout?: number
}

const queues = new Map<Address, Mutex>()

/** A carry's place depends on who lands first: one hash for each level that the next few blocks could reach. */
export function carryPadding(size: number): bigint {
  let levels = 0
  while (Math.floor((size + LEAVES_AHEAD) / 4 ** (levels + 1)) > Math.floor(size / 4 ** (levels + 1)))
    levels++
  return BigInt(levels) * GAS_PER_LEVEL
}

/** Runs the call on a node, and returns its gas. A revert throws its decoded error. */
export const estimateCall = (
  context: SottoContext,
  { to, data, value }: Call,
  from: Address,
): Promise<bigint> =>
  askNodes(context, (node) => estimateGas(node, { account: from, to, data, value, prepare: false }))

const lostNonceRace = (error: unknown): boolean =>
  causesOf(error).some(({ details }) =>
    /nonce too low|replacement transaction underpriced/i.test(String(details)),
  )

/** Simulates a call, then sends it from the client's account. */
export async function sendCall(context: SottoContext, call: Call): Promise<Hex> {
  const { client } = context
  const account = publicAccountOf(context)
  const { pollingInterval } = await checkDeployment(context)
  if (!queues.has(account.address)) queues.set(account.address, createMutex())
  return queues.get(account.address)!(async () => {
    const estimate = await estimateCall(context, call, account.address)
    const padding = call.appends ? carryPadding((await readVault(context, { functionName: 'state' }))[0]) : 0n
    const { to, data, value } = call
    const request = {
      account,
      chain: client.chain ?? null,
      to,
      data,
      value,
      gas: estimate + estimate / 10n + padding,
    }
    for (let attempt = 1; ; attempt++) {
      try {
        return await sendTransaction(client, request)
      } catch (error) {
        if (!call.repeatable || attempt === NONCE_ATTEMPTS || !lostNonceRace(error)) throw explainError(error)
        await sleep(pollingInterval)
      }
    }
  })
}

/** Waits for a transaction, following it through a change of gas price, and throws unless it succeeded. */
export async function waitForCall(
  context: SottoContext,
  hash: Hex,
  { timeout = DEFAULT_TIMEOUT }: WaitOptions = {},
): Promise<TransactionReceipt> {
  const { pollingInterval, confirmations } = await checkDeployment(context)
  let replaced = false
  const receipt = await waitForReceipt(context.publicClient, {
    hash,
    timeout,
    pollingInterval,
    confirmations,
    onReplaced: ({ reason }) => {
      replaced = reason !== 'repriced'
    },
  }).catch((error: unknown) => {
    const timedOut = causesOf(error).some(({ name }) => name === 'WaitForTransactionReceiptTimeoutError')
    if (!timedOut) throw explainError(error)
    throw errors.WAIT_TIMEOUT(
      `Transaction ${hash} has not landed after ${timeout / 1000} s.`,
      { txHash: hash },
      {
        hint: 'It still may. Look it up before you send it again.',
      },
    )
  })
  if (replaced || receipt.status !== 'success')
    throw errors.TRANSACTION_FAILED(`Transaction ${hash} ${replaced ? 'was replaced' : 'reverted'}.`, {
      txHash: hash,
    })
  return receipt
}
