import { arithmetic, isError, isSottoError, toHex } from '@sotto/protocol/internal'
import { decodeFunctionData, type Hex } from 'viem'
import { policyEngineAbi } from '../../../abis/index.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import type { SottoContext } from '../../../ports/context.js'
import { assertRole, findRegulated, type PolicyParameters, readEngine, send } from '../engine.js'
import { errors } from '../errors.js'
import type { Holder } from '../holder.js'
import { inTurn } from '../inTurn.js'
import type { HolderTerms } from './edits.js'
import { type ListPlan, type ListUpdateOptions, planForEngine } from './planListUpdate.js'
import { withList } from './withList.js'

const MAX_ATTEMPTS = 4

/** The hashes of the updates that this process has seen land. */
const sentBefore = new Set<Hex>()

const hashOf = (data: Hex): Hex =>
  toHex(arithmetic().chainSha256(new Uint8Array(32), [new TextEncoder().encode(data)]))

export type UpdateListResult = Pick<ListPlan, 'changed' | 'skipped'> & {
  txHashes: Hex[]
  /** The last of them, or `null` if the list already said all this. */
  txHash: Hex | null
}

/** Sends a plan's transactions in order. A repeat sends only those that have not landed, or throws `LIST_CHANGED`. */
export const sendListPlan = (
  context: SottoContext,
  plan: ListPlan,
  options: WaitOptions = {},
): Promise<UpdateListResult> => inTurn(plan.engine, () => sendRest(context, plan, options))

/** Each transaction names the root that it leaves, so the engine's root shows how far a plan has got. */
async function unsent(
  context: SottoContext,
  { engine, transactions }: ListPlan,
): Promise<ListPlan['transactions']> {
  // Equal roots do not show that earlier ones have ended: another update may have led here with a grace period.
  const isOwn = sentBefore.has(hashOf(transactions[0]?.data ?? '0x'))
  if (!isOwn) return transactions
  const root = await readEngine(context, engine, { functionName: 'listRoot' })
  const roots = transactions.map(
    ({ data }) => decodeFunctionData({ abi: policyEngineAbi, data }).args as readonly unknown[],
  )
  const next = roots.findIndex(([from]) => from === root)
  return next < 0 && roots.at(-1)?.[1] === root ? [] : transactions.slice(Math.max(0, next))
}

async function sendRest(
  context: SottoContext,
  plan: ListPlan,
  options: WaitOptions,
): Promise<UpdateListResult> {
  const { engine, changed, skipped } = plan
  await assertRole(context, engine, 'listUpdater')
  const transactions = await unsent(context, plan)
  const txHashes: Hex[] = []
  for (const { to, data } of transactions) {
    options.onProgress?.({
      step: 'submit',
      message: 'Updating the list',
      done: txHashes.length,
      total: transactions.length,
    })
    try {
      txHashes.push(await send(context, to, data, options))
      sentBefore.add(hashOf(data))
    } catch (error) {
      if (!isSottoError(error) || error.facts.error !== 'ListChanged') throw error
      throw errors.LIST_CHANGED('Someone else changed the list after this update was worked out.', {
        txHashes,
      })
    }
  }
  // Reading a long update back saves its hashes, which the next process would otherwise compute again.
  if (transactions.length > 1) await withList(context, engine, options, () => {})
  return { changed, skipped, txHashes, txHash: txHashes.at(-1) ?? null }
}

/** Applies edits to a regulated token's list, in as few transactions as they fit. */
export async function updateList(
  context: SottoContext,
  parameters: PolicyParameters & ListUpdateOptions,
): Promise<UpdateListResult> {
  const { engine } = await findRegulated(context, parameters.token)
  await assertRole(context, engine, 'listUpdater')
  const earlier: Hex[] = []
  for (let attempt = 1; ; attempt++) {
    try {
      const result = await sendListPlan(context, await planForEngine(context, engine, parameters), parameters)
      const txHashes = [...earlier, ...result.txHashes]
      return { ...result, txHashes, txHash: txHashes.at(-1) ?? null }
    } catch (error) {
      if (attempt === MAX_ATTEMPTS || !isError(error, 'LIST_CHANGED')) throw error
      earlier.push(...(error.facts.txHashes as Hex[]))
    }
  }
}

type Updated = Promise<UpdateListResult>
type HolderParameters = PolicyParameters &
  Pick<ListUpdateOptions, 'immediate'> & { address: Holder | readonly Holder[] }

const each =
  (action: 'deny' | 'freeze' | 'thaw') =>
  (context: SottoContext, parameters: HolderParameters): Updated =>
    updateList(context, {
      ...parameters,
      edits: [parameters.address].flat().map((address) => ({ action, address })),
    })

/** Lets addresses hold the token, or changes their terms. */
export function allow(context: SottoContext, parameters: HolderParameters & HolderTerms): Updated {
  const { limit, tier, expiry } = parameters
  const edits = [parameters.address]
    .flat()
    .map((address) => ({ action: 'allow', address, limit, tier, expiry }) as const)
  return updateList(context, { ...parameters, edits })
}

/** Takes addresses off the list. Their notes stay where they are until they are allowed again. */
export const deny: ReturnType<typeof each> = each('deny')

/** Stops addresses from sending and receiving, and keeps their terms for `thaw`. */
export const freeze: ReturnType<typeof each> = each('freeze')

export const thaw: ReturnType<typeof each> = each('thaw')

/** Creates a tier, or changes its limit for all of its members. */
export const setTier = (
  context: SottoContext,
  {
    name,
    limit,
    ...parameters
  }: PolicyParameters & Pick<ListUpdateOptions, 'immediate'> & { name: string; limit: bigint },
): Updated => updateList(context, { ...parameters, edits: [{ action: 'tier', name, limit }] })
