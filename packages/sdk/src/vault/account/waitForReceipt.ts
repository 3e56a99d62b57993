import { type Client, type Hex, type TransactionReceipt, TransactionReceiptNotFoundError } from 'viem'
import { getBlockNumber, getTransactionReceipt, waitForTransactionReceipt } from 'viem/actions'
import { errors } from '../../base/errors.js'
import { sleep } from '../../base/sleep.js'
import { DEFAULT_TIMEOUT } from '../../base/waitOptions.js'
import { nodeOf } from '../nodeOf.js'

/** How long one node may stay silent, or behind the others. */
const PATIENCE = 30_000

type WaitForReceiptParameters = {
  hash: Hex
  confirmations?: number | undefined
  /** Milliseconds, as is `timeout`. */
  pollingInterval?: number | undefined
  timeout?: number | undefined
  signal?: AbortSignal | undefined
}

/** `isReplaced` is set if another call took the transaction's nonce. A change of gas price alone is not that. */
type Mined = { receipt: TransactionReceipt; isReplaced: boolean }

/** A browser wallet's request has no time limit of its own. */
async function patiently<T>(request: Promise<T>, signal?: AbortSignal): Promise<T> {
  const answered = new AbortController()
  const ended = AbortSignal.any(signal ? [signal, answered.signal] : [answered.signal])
  const silence = sleep(PATIENCE, ended).then(() => Promise.reject(errors.RPC_FAILED()))
  return Promise.race([request, silence]).finally(() => answered.abort())
}

/** The caller's next step asks the first node that answers, so a later one counts only once that is `overdue`. */
async function findReceipt(
  nodes: readonly Client[],
  { hash, confirmations = 1, signal }: WaitForReceiptParameters,
  overdue: boolean,
): Promise<TransactionReceipt | undefined> {
  for (const node of nodes) {
    try {
      const receipt = await patiently(getTransactionReceipt(node, { hash }), signal)
      const head = confirmations <= 1 ? receipt.blockNumber : await patiently(getBlockNumber(node), signal)
      if (head - receipt.blockNumber + 1n >= confirmations) return receipt
      if (!overdue) break
    } catch (error) {
      if (error instanceof TransactionReceiptNotFoundError && !overdue) break
    }
  }
  return undefined
}

/** Searches new blocks for a transaction that took the same nonce, until `signal` ends the search. */
async function findReplacement(
  node: Client,
  { hash, pollingInterval = node.pollingInterval }: WaitForReceiptParameters,
  signal: AbortSignal,
): Promise<{ hash: Hex; isReplaced: boolean }> {
  for (; ; await sleep(pollingInterval, signal)) {
    let found: { hash: Hex; isReplaced: boolean } | undefined
    await waitForTransactionReceipt(node, {
      hash,
      pollingInterval,
      signal,
      timeout: 0,
      onReplaced: ({ reason, transaction }) => {
        found = { hash: transaction.hash, isReplaced: reason !== 'repriced' }
      },
    }).catch(() => undefined)
    if (found) return found
  }
}

/**
 * viem's own wait ends at a node's first error, and its caller would then send the transaction again. This one ends
 * only with a receipt, or with an error that names the transaction and says that it may still land.
 */
async function waitUntilMined(
  nodes: readonly Client[],
  parameters: WaitForReceiptParameters,
): Promise<Mined> {
  const { hash, signal, timeout = DEFAULT_TIMEOUT, pollingInterval = nodes[0]!.pollingInterval } = parameters
  const [giveUp, overdueAt] = [Date.now() + timeout, Date.now() + Math.min(timeout, PATIENCE)]
  const searching = new AbortController()
  const candidates = [{ hash, isReplaced: false }]
  try {
    for (let poll = 0; !signal?.aborted; poll++) {
      const now = Date.now()
      for (const candidate of candidates) {
        const receipt = await findReceipt(nodes, { ...parameters, hash: candidate.hash }, now >= overdueAt)
        if (receipt) return { receipt, isReplaced: candidate.isReplaced }
      }
      if (now >= giveUp) break
      if (poll === 0)
        findReplacement(nodes[0]!, parameters, searching.signal).then(
          (found) => candidates.push(found),
          () => undefined,
        )
      await sleep(pollingInterval, signal).catch(() => undefined)
    }
  } finally {
    searching.abort()
  }
  const advice = { hint: 'It may still land. Look it up before you send it again.' }
  throw signal?.aborted
    ? errors.ABORTED(`The wait for transaction ${hash} was cancelled.`, { txHash: hash }, advice)
    : errors.WAIT_TIMEOUT(
        `Transaction ${hash} has not landed after ${timeout / 1000} s.`,
        { txHash: hash },
        advice,
      )
}

/** Waits for the receipt of a transaction, or of the one that replaced it, through any failures of the node. */
export const waitForReceipt = async (
  client: Client,
  parameters: WaitForReceiptParameters,
): Promise<TransactionReceipt> => (await waitUntilMined([nodeOf(client)], parameters)).receipt

/** Waits for a transaction, following it through a change of gas price, and throws unless it succeeded. */
export async function waitForSuccess(
  nodes: readonly Client[],
  parameters: WaitForReceiptParameters,
): Promise<TransactionReceipt> {
  const { hash } = parameters
  const { receipt, isReplaced } = await waitUntilMined(nodes, parameters)
  if (receipt.status === 'success' && !isReplaced) return receipt
  throw errors.TRANSACTION_FAILED(`Transaction ${hash} ${isReplaced ? 'was replaced' : 'reverted'}.`, {
    txHash: hash,
  })
}
