import { hasCode } from '@sotto/protocol/internal'
import type { Address, Hex } from 'viem'
import {
  estimateGas,
  getBlockNumber,
  getTransaction,
  getTransactionCount,
  getTransactionReceipt,
} from 'viem/actions'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import { hasNodeFault } from '../../base/explain/nodeFaults.js'
import { sleep } from '../../base/sleep.js'
import { DEFAULT_TIMEOUT } from '../../base/waitOptions.js'
import { broadcast } from '../../vault/account/broadcast.js'
import { chainOf } from '../../vault/account/sendCall.js'
import type { AccountClient } from '../../vault/account/transact.js'
import { askAtBlock, LAG_WAITS } from '../../vault/askNodes.js'
import { findDeployed } from './findDeployed.js'
import type { Prepared } from './planDeployment.js'
import { limitFor } from './priceSteps.js'
import type { Attempt } from './progress.js'
import { dataOf, hashOf, type Step } from './steps.js'
import type { DeployVaultParameters } from './types.js'

/** How often the account's other transactions may take a step's nonce, in one run. */
const MAX_ATTEMPTS = 4
const FIRST_POLL = 20

export type Run = Prepared & DeployVaultParameters & { client: AccountClient }

type Next = { address: Address } | { attempt: Attempt; isPooled: boolean }

const CARRY_ON = { hint: 'Run the same deployment again. It carries on, and deploys nothing twice.' }

/**
 * A step keeps its nonce until the chain has used it, so at most one of its transactions can land. The nonce and the
 * code are read at one block, and so agree even if the node is behind. A block can change between two reads all the same,
 * so a nonce counts as used only if it was so both before and after the code was found missing.
 */
const decide = ({ node, plan: { account }, withAttempts }: Run, step: Step): Promise<Next> =>
  withAttempts(async (attempts) => {
    const blockNumber = await getBlockNumber(node)
    const countNonces = (): Promise<number> =>
      askAtBlock({ nodes: [node] }, () => getTransactionCount(node, { address: account, blockNumber }))
    const before = await countNonces()
    const address = await findDeployed({ node, account, blockNumber }, step, attempts)
    if (address) return { address }
    const used = Math.min(before, await countNonces())
    const pooled = await getTransactionCount(node, { address: account, blockTag: 'pending' })
    const open = attempts.find(({ name, nonce }) => name === step.name && nonce >= used)
    if (open?.hash === hashOf(step)) return { attempt: open, isPooled: open.nonce < pooled }
    if (open && open.nonce < pooled) return { attempt: open, isPooled: true }
    // Under other settings, an attempt that no node has gives up its nonce.
    if (open) attempts.splice(attempts.indexOf(open), 1)
    const landed = attempts.filter(({ isSeen }) => isSeen).map(({ nonce }) => nonce + 1)
    const attempt = {
      name: step.name,
      hash: hashOf(step),
      nonce: open?.nonce ?? Math.max(used, pooled, ...landed),
    }
    attempts.push(attempt)
    return { attempt, isPooled: false }
  })

/** The node that estimates may not yet have the contracts that the constructor calls. */
async function estimate({ node, plan, signal }: Run, data: Hex): Promise<bigint> {
  for (let retry = 0; ; await sleep(4 * LAG_WAITS[retry++]!, signal)) {
    const gas = await tryCatch(estimateGas(node, { account: plan.account, data, prepare: false }))
    if (gas.ok) return gas.value
    if (retry === LAG_WAITS.length || !hasCode(gas.error, 'CONTRACT_REVERTED')) throw gas.error
  }
}

/** Nothing, if the node already has a transaction with that nonce. */
async function send(run: Run, step: Step, { nonce }: Attempt): Promise<Hex | undefined> {
  const { client, node, plan, maxNetworkFee, withAttempts } = run
  const data = dataOf(step)
  const gas = limitFor(await estimate(run, data))
  run.signal?.throwIfAborted()
  const transaction = { account: client.account, chain: chainOf(client, plan.chainId), data, gas, nonce }
  const sent = await tryCatch(
    broadcast({ client, nodes: [node], maxNetworkFee }, transaction, { repeatable: true }),
  )
  if (!sent.ok) {
    if (hasNodeFault(sent.error, 'nonceTaken') || hasNodeFault(sent.error, 'alreadyKnown')) return undefined
    throw sent.error
  }
  await withAttempts(async (attempts) => {
    for (const attempt of attempts)
      if (attempt.name === step.name && attempt.nonce === nonce) attempt.txHash = sent.value
  })
  return sent.value
}

/** Only the step's own transaction is ever replaced, which sends it at today's price if it is stuck. */
const isOwnInPool = async ({ node }: Run, step: Step, { txHash: hash }: Attempt): Promise<boolean> =>
  !!hash && (await getTransaction(node, { hash }).catch(() => undefined))?.input === dataOf(step)

async function awaitNonce(
  { node, plan, signal, timeout = DEFAULT_TIMEOUT }: Run,
  { name, nonce }: Attempt,
): Promise<void> {
  const giveUp = Date.now() + timeout
  for (let wait = FIRST_POLL; Date.now() < giveUp; wait = Math.min(2 * wait, node.pollingInterval)) {
    await sleep(wait, signal)
    if ((await getTransactionCount(node, { address: plan.account }).catch(() => 0)) > nonce) return
  }
  throw errors.WAIT_TIMEOUT(
    `${name} has not landed after ${timeout / 1000} s. It has nonce ${nonce} of ${plan.account}, and waits for any before it.`,
    { contract: name, nonce },
    CARRY_ON,
  )
}

/** Returns the address of the step's contract, which it deploys unless an earlier attempt has. */
export async function deployStep(run: Run, step: Step): Promise<{ address: Address; isNew: boolean }> {
  let last: { nonce: number; txHash: Hex | undefined } | undefined
  for (let attempts = 0; ; ) {
    run.signal?.throwIfAborted()
    const next = await decide(run, step)
    if ('address' in next) return { address: next.address, isNew: last !== undefined }
    const { attempt, isPooled } = next
    // The same nonce again means only that this node is behind the one that said it was used.
    if (attempt.nonce !== last?.nonce) {
      const hash = last?.txHash
      if (hash && (await getTransactionReceipt(run.node, { hash }).catch(() => undefined)))
        throw errors.TRANSACTION_FAILED(
          `Transaction ${hash} did not deploy ${step.name}.`,
          { txHash: hash },
          CARRY_ON,
        )
      if (++attempts > MAX_ATTEMPTS)
        throw errors.TRANSACTION_FAILED(
          `Other transactions of ${run.plan.account} keep taking the place of ${step.name}.`,
          {},
          CARRY_ON,
        )
      const maySend = !isPooled || (await isOwnInPool(run, step, attempt))
      last = { nonce: attempt.nonce, txHash: maySend ? await send(run, step, attempt) : undefined }
    }
    await awaitNonce(run, attempt)
  }
}
