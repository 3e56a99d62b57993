import { hasCode } from '@sotto/protocol/internal'
import type { Address, Chain, Client, Hex, TransactionReceipt } from 'viem'
import { estimateGas } from 'viem/actions'
import { tryCatch } from '../../base/explain/explainError.js'
import { hasNodeFault } from '../../base/explain/nodeFaults.js'
import { createMutex, type Mutex } from '../../base/mutex.js'
import { sleep } from '../../base/sleep.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import { endIfRehearsal, publicAccountOf, type SottoContext } from '../../ports/context.js'
import { askNodes, readVault } from '../askNodes.js'
import { assertChain, checkDeployment } from '../checkDeployment.js'
import { broadcast, gasLimitOf } from './broadcast.js'
import { waitForSuccess } from './waitForReceipt.js'

const NONCE_ATTEMPTS = 5
const SEQUEL_ATTEMPTS = 6
const LEAVES_AHEAD = 512
/** One Poseidon hash, with the frontier's storage at that level written for the first time. */
const GAS_PER_LEVEL = 75_000n

export type Call = {
  /** With none, it deploys `data`. */
  to?: Address
  data: Hex
  value?: bigint
  /** Set if the call appends to the vault's tree, so that its gas limit allows for a carry. */
  appends?: boolean
  /** Set if the call cannot take effect twice, so that it may be sent again after a race for the nonce. */
  repeatable?: boolean
  /** Set if the call rests on a transaction that has just landed, which the node that estimates it may not have yet. */
  isSequel?: boolean
  /** Runs once the call has passed its simulation, while no other call of this account is sent. It may pick the nonce. */
  beforeSending?(estimate: bigint): Promise<number | undefined>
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

async function estimateInTime(context: SottoContext, call: Call, from: Address): Promise<bigint> {
  for (let attempt = 1; ; attempt++) {
    const estimate = await tryCatch(estimateCall(context, call, from))
    if (estimate.ok) return estimate.value
    if (!call.isSequel || attempt === SEQUEL_ATTEMPTS || !hasCode(estimate.error, 'CONTRACT_REVERTED'))
      throw estimate.error
    await sleep((await checkDeployment(context)).pollingInterval)
  }
}

/** viem checks a wallet's network only against a chain. On another network, a deposit of the native coin is lost. */
export function chainOf({ chain }: Client, id: number): Chain {
  if (chain) assertChain(chain.id, id, 'The wallet')
  const nativeCurrency = { name: 'Ether', symbol: 'ETH', decimals: 18 }
  return chain ?? { id, name: `Chain ${id}`, nativeCurrency, rpcUrls: { default: { http: [] } } }
}

/** Simulates a call, then sends it from the client's account. */
export async function sendCall(context: SottoContext, call: Call): Promise<Hex> {
  const account = publicAccountOf(context)
  const { chainId, pollingInterval } = await checkDeployment(context)
  const chain = chainOf(context.client, chainId)
  if (!queues.has(account.address)) queues.set(account.address, createMutex())
  return queues.get(account.address)!(async () => {
    const estimate = await estimateInTime(context, call, account.address)
    endIfRehearsal(context)
    const nonce = await call.beforeSending?.(estimate)
    const padding = call.appends ? carryPadding((await readVault(context, { functionName: 'state' }))[0]) : 0n
    const { to, data, value } = call
    const gas = gasLimitOf(estimate, estimate / 10n + padding)
    for (let attempt = 1; ; attempt++) {
      const sent = await tryCatch(broadcast(context, { account, chain, to, data, value, gas, nonce }, call))
      if (sent.ok) return sent.value
      if (!call.repeatable || attempt === NONCE_ATTEMPTS || !hasNodeFault(sent.error, 'nonceTaken'))
        throw sent.error
      await sleep(pollingInterval)
    }
  })
}

/** Waits for a transaction's confirmations, and throws unless it succeeded. */
export async function waitForCall(
  context: SottoContext,
  hash: Hex,
  { timeout, signal }: WaitOptions = {},
): Promise<TransactionReceipt> {
  const { pollingInterval, confirmations } = await checkDeployment(context)
  return waitForSuccess(context.nodes, { hash, timeout, signal, pollingInterval, confirmations })
}
