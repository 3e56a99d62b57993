import { type Hex, type ListEntry, NO_EXPIRY, NO_LIMIT, type TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import type { SottoContext } from '../../../ports/context.js'
import { findRegulated } from '../engine.js'
import { formatOwnerKey, type Holder, ownerKeyOfHolder } from '../holder.js'
import { FROZEN } from './listState.js'
import { type CurrentList, withList } from './withList.js'

export type HolderStatus = {
  ownerKey: Hex
  status: 'allowed' | 'denied' | 'frozen' | 'expired'
  /** Each is left out where there is none. */
  limit?: bigint
  expiry?: bigint
  tier?: string
}

export type List = {
  kind: 'allowlist' | 'denylist'
  tiers: { name: string; limit: bigint }[]
  /** Every address that the list singles out. */
  holders: HolderStatus[]
}

type ListParameters = TaskOptions & { token: Address }

export function describeHolder(
  { list, timestamp }: CurrentList,
  key: bigint,
  entry?: ListEntry,
): HolderStatus {
  const ownerKey = formatOwnerKey(key)
  if (!entry) return { ownerKey, status: 'denied' }
  const { limit, expiry: published } = entry.leaf
  const { tier, expiryBeforeFreeze = NO_EXPIRY } = list.remarks.get(entry.index) ?? {}
  const expiry = published === FROZEN ? expiryBeforeFreeze : published
  return {
    ownerKey,
    status: published === FROZEN ? 'frozen' : expiry < timestamp ? 'expired' : 'allowed',
    ...(limit !== NO_LIMIT && { limit }),
    ...(expiry !== NO_EXPIRY && { expiry }),
    ...(tier !== undefined && { tier }),
  }
}

/** The keys in the gaps between a denylist's intervals. The issuer's tools cut out one key at a time. */
function deniedKeys(entries: ListEntry[]): bigint[] {
  const leaves = entries.map(({ leaf }) => leaf).sort((a, b) => (a.low < b.low ? -1 : 1))
  return leaves.flatMap(({ high }, i) => {
    const next = leaves[i + 1]?.low ?? high
    return [...new Set([high + 1n, next - 1n])].filter((key) => high < key && key < next)
  })
}

export async function getList(context: SottoContext, parameters: ListParameters): Promise<List> {
  return getListOfEngine(context, (await findRegulated(context, parameters.token)).engine, parameters)
}

/** An engine's list, whether or not the vault has bound it yet. */
export function getListOfEngine(context: SottoContext, engine: Address, task: TaskOptions): Promise<List> {
  return withList(context, engine, task, (current) => {
    const { list } = current
    const entries = list.leaves.entries()
    const points = entries.filter(({ leaf }) => leaf.low === leaf.high)
    return {
      kind: list.isDenylist() ? 'denylist' : 'allowlist',
      tiers: [...list.tiers].map(([name, limit]) => ({ name, limit })),
      holders: [
        ...points.map((entry) => describeHolder(current, entry.leaf.low, entry)),
        ...(list.isDenylist() ? deniedKeys(entries) : []).map((key) => describeHolder(current, key)),
      ],
    }
  })
}

export async function getHolder(
  context: SottoContext,
  parameters: ListParameters & { address: Holder },
): Promise<HolderStatus> {
  const key = ownerKeyOfHolder(parameters.address)
  const { engine } = await findRegulated(context, parameters.token)
  return withList(context, engine, parameters, (current) =>
    describeHolder(current, key, current.list.leaves.find(key)),
  )
}
