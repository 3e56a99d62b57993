import { type Hex, type Operation, SottoError } from '@sotto/protocol'
import type { RelayedCall } from '@sotto/sdk/relayer'
import { relayerErrors as errors } from '@sotto/sdk/relayer/wire'
import { size } from 'viem'
import { least } from '../bigints.js'
import type { Service } from '../service.js'
import { MAX_CALLDATA, worstGasOf } from './gasLimit.js'
import { batchCall, estimate, simulate } from './simulate.js'
import type { Draft } from './transactions.js'

export type Item = { id: Hex; operation?: Operation; call?: RelayedCall; gas: bigint; deadline: bigint }

/** One transaction's worth of the queue, and what was found unfit on the way. */
export type NextTransaction = { draft?: Draft; carried: Hex[]; refused: Map<Hex, SottoError> }

/** In gas: the most that a transaction may have, the most that the account can offer, and what an append may add. */
export type Budget = { limit: bigint; affordable: bigint; padding: bigint }

/** False if the item could not be paid for even alone, which needs no node to tell. */
export const isAffordable = ({ operation, gas }: Item, { limit, affordable, padding }: Budget): boolean =>
  least((operation ? BigInt(worstGasOf(operation)) : gas) + padding, limit) <= affordable

async function planBatch(
  service: Service,
  items: readonly Item[],
  room: bigint,
  padding: bigint,
): Promise<NextTransaction> {
  const fitting: Item[] = []
  let [gas, bytes] = [padding, 0]
  for (const item of items) {
    const itemGas = BigInt(worstGasOf(item.operation!))
    const itemBytes = size(batchCall(service, [item.operation!]).data)
    if (fitting.length > 0 && (gas + itemGas > room || bytes + itemBytes > MAX_CALLDATA)) continue
    fitting.push(item)
    gas += itemGas
    bytes += itemBytes
  }
  const verdicts = await simulate(
    service,
    fitting.map(({ operation }) => operation!),
  )
  const refused = new Map(fitting.flatMap(({ id }, i) => (verdicts[i] ? [[id, verdicts[i]] as const] : [])))
  const sound = fitting.filter(({ id }) => !refused.has(id))
  if (sound.length === 0) return { carried: [], refused }
  const call = batchCall(
    service,
    sound.map(({ operation }) => operation!),
  )
  // Where gas also pays for a rollup's data, the node's figure is the larger.
  const estimated = service.deployment.isLocal ? 0n : await estimate(service, call)
  if (typeof estimated === 'bigint' && estimated + estimated / 4n + padding > gas)
    gas = estimated + estimated / 4n + padding
  return { draft: { ...call, gas }, carried: sound.map(({ id }) => id), refused }
}

async function planCall(
  service: Service,
  { id, call, gas: admitted }: Item,
  padding: bigint,
): Promise<NextTransaction> {
  let gas = await estimate(service, call!)
  if (typeof gas === 'bigint' && gas > admitted + admitted / 4n + padding)
    gas = errors.FEE_TOO_LOW(`It needed ${admitted} gas when it was accepted, and now needs ${gas}.`)
  if (gas instanceof SottoError) return { carried: [], refused: new Map([[id, gas]]) }
  return { draft: { ...call!, gas: gas + gas / 10n + padding }, carried: [id], refused: new Map() }
}

/** Plans a transaction for the first item and those that fit beside it. It has no draft if that item is too dear. */
export async function planTransaction(
  service: Service,
  items: readonly Item[],
  budget: Budget,
): Promise<NextTransaction> {
  const { limit, affordable, padding } = budget
  // A batch that took all that it may spend could never be sent again at a higher price.
  const room = least((affordable * 3n) / 4n, limit)
  const { draft, carried, refused } = items[0]!.call
    ? await planCall(service, items[0]!, padding)
    : await planBatch(
        service,
        items.filter(({ operation }) => operation),
        room,
        padding,
      )
  if (!draft) return { carried, refused }
  const gas = least(draft.gas, limit)
  if (gas <= (carried.length > 1 ? room : affordable)) return { draft: { ...draft, gas }, carried, refused }
  if (carried.length === 1) return { carried, refused }
  const half = carried.slice(0, carried.length / 2)
  const smaller = await planTransaction(
    service,
    items.filter(({ id }) => half.includes(id)),
    budget,
  )
  return { ...smaller, refused: new Map([...refused, ...smaller.refused]) }
}
