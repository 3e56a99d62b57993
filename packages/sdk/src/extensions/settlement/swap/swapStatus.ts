import { type Asset, type Hex, isOwnAddress, type SottoAddress, type TaskOptions } from '@sotto/protocol'
import { getOperations } from '../../../actions/getOperations.js'
import { assertSameVault } from '../../../ports/assertSameVault.js'
import type { SottoContext } from '../../../ports/context.js'
import { readAsset } from '../../../vault/readAsset.js'
import { readBlock } from '../../../vault/readHead.js'
import { loadSide } from './ownSide.js'
import { dutiesOf, type Leg, type Swap, swapIdOf } from './swap.js'

export type SwapStatus = {
  id: Hex
  /**
   * `ready` means that every proof is in. A payer's wallet sees that the swap settled, or that it cancelled.
   * Another party's cancellation shows when the swap is submitted.
   */
  state: 'open' | 'ready' | 'settled' | 'cancelled' | 'expired'
  txHash?: Hex
  /** Each leg with its token, as the vault gives it. */
  legs: (Leg & { asset: Asset; isPaying: boolean; isReceiving: boolean })[]
  /** The payers whose proofs are missing. */
  waitingFor: SottoAddress[]
}

async function ownOutcome(
  context: SottoContext,
  { terms }: Swap,
  options: TaskOptions,
): Promise<Partial<SwapStatus>> {
  const side = await loadSide(context, terms)
  const ids = Object.values(side.duties).map(({ draft }) => draft.id)
  const operations =
    ids.length > 0 ? (await getOperations(context, options)).filter(({ id }) => ids.includes(id)) : []
  const settled = operations.find((operation) => operation.status === 'settled')
  if (settled && 'txHash' in settled) return { state: 'settled', txHash: settled.txHash }
  // Once this wallet has signed, wanting to cancel is not enough: one of its notes must have been spent.
  const isEnded = (side.cancelled && !side.signed) || operations.some(({ status }) => status === 'replaced')
  return isEnded ? { state: 'cancelled' } : {}
}

/** A swap's terms for review, and how far it has come. */
export async function getSwapStatus(
  context: SottoContext,
  { swap, ...options }: TaskOptions & { swap: Swap },
): Promise<SwapStatus> {
  const { terms, parts } = swap
  const { keys } = context
  await assertSameVault(context, terms)
  const isOwn = (address: SottoAddress): boolean => !!keys && isOwnAddress(keys, address)
  const legs = await Promise.all(
    terms.legs.map(async (leg) => ({
      ...leg,
      asset: await readAsset(context, leg.assetId),
      isPaying: isOwn(leg.from),
      isReceiving: isOwn(leg.to),
    })),
  )
  const waitingFor = [...new Set(dutiesOf(terms).flatMap(({ from }, i) => (parts[i]?.proved ? [] : from)))]
  const isLate = (await readBlock(context, 'latest')).timestamp >= terms.deadline
  const state = isLate ? 'expired' : waitingFor.length === 0 ? 'ready' : 'open'
  return {
    id: swapIdOf(terms),
    state,
    legs,
    waitingFor,
    ...(keys && (await ownOutcome(context, swap, options))),
  }
}
