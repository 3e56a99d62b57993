import {
  encodeListChanges,
  hasCode,
  isError,
  isSottoError,
  SottoError,
  type TaskOptions,
  toHex,
} from '@sotto/protocol/internal'
import { type Address, encodeFunctionData, type Hex } from 'viem'
import { policyEngineAbi as abi } from '../../../abis/index.js'
import { MAX_CALL_BYTES } from '../../../base/calldata.js'
import type { SottoContext } from '../../../ports/context.js'
import { findRegulated } from '../engine.js'
import { applyEdit, type EditResult, type ListEdit } from './edits.js'
import type { ListState } from './listState.js'
import { type CurrentList, withList } from './withList.js'

/** At most what a leaf adds to the calldata with its place in a tier, and what a tier adds with the longest name. */
const BYTES = { leaf: 100, tier: 320 }
/** A step adds up to 6 leaves. Even so, an update stays within the 1,024 that the engine takes at once. */
const FULL_UPDATE = MAX_CALL_BYTES - 6 * (BYTES.leaf + BYTES.tier)

export type ListUpdateOptions = TaskOptions & {
  edits: readonly ListEdit[]
  /**
   * Whether earlier roots end at once, so that every transfer in flight must be proved again. By default they
   * do for `deny` and `freeze`, and otherwise hold for the grace period.
   */
  immediate?: boolean | undefined
  /** Passes over an `allow` of a frozen holder, instead of refusing it. */
  skipFrozen?: boolean | undefined
  /** If the engine's root is not that of its published leaves, sets it to theirs instead of refusing. */
  repair?: boolean | undefined
}

export type ListTransaction = { to: Address; data: Hex; leaves: number; immediate: boolean }

export type ListPlan = {
  engine: Address
  /** To be sent in order by the list's updater. Each is valid only on the root that the one before leaves. */
  transactions: ListTransaction[]
  /** How many of the edits change something. */
  changed: number
  /** The places, among the edits, of those that `skipFrozen` passed over. */
  skipped: number[]
}

function encodeUpdate(
  list: ListState,
  steps: EditResult[],
  roots: [bigint, bigint],
  immediate: boolean,
): Hex {
  const writes = steps.flatMap((step) => step.writes)
  const args = [...roots, toHex(encodeListChanges(writes)), immediate] as const
  const members = new Map<string, string>(steps.flatMap(({ tier }) => (tier ? [[tier, '']] : [])))
  for (const [index, tier] of new Map(writes.map((write) => [write.index, write.tier])))
    if (tier) members.set(tier, (members.get(tier) ?? '') + index.toString(16).padStart(8, '0'))
  if (members.size === 0) return encodeFunctionData({ abi, functionName: 'updateList', args })
  const tiers = [...members].map(([name, indexes]) => ({
    name,
    limit: list.tiers.get(name)!,
    indexes: `0x${indexes}` as const,
  }))
  return encodeFunctionData({ abi, functionName: 'updateTieredList', args: [...args, tiers] })
}

/** Called before each edit. What it returns is called after, if the edit changed something. */
export type EditWatcher = (edit: ListEdit, place: number) => () => void

/** An edit that came from a file has its row, which its refusal then names. */
function withRow(error: unknown, edit: ListEdit): unknown {
  if (!('row' in edit) || !isSottoError(error) || hasCode(error, 'ABORTED')) return error
  return new SottoError({
    ...error,
    message: `Row ${edit.row}: ${error.message}`,
    facts: { ...error.facts, row: edit.row },
  })
}

export async function draftPlan(
  { list, root: firstRoot }: CurrentList,
  engine: Address,
  options: ListUpdateOptions,
  watch?: EditWatcher,
): Promise<ListPlan> {
  const { edits, onProgress, signal } = options
  const plan: ListPlan = { engine, transactions: [], changed: 0, skipped: [] }
  let root = firstRoot
  let [steps, leaves, immediate] = [[] as EditResult[], 0, false]

  const tiers = new Set<string>()

  async function close(): Promise<void> {
    tiers.clear()
    const newRoot = await list.root({ signal })
    plan.transactions.push({
      to: engine,
      data: encodeUpdate(list, steps, [root, newRoot], immediate),
      leaves,
      immediate,
    })
    ;[root, steps, leaves, immediate] = [newRoot, [], 0, false]
  }

  for (const [place, edit] of edits.entries()) {
    const excludes = edit.action === 'deny' || edit.action === 'freeze'
    const endsRoots = options.immediate ?? excludes
    // Even where no leaf changes: a root in its grace period may still hold the holder.
    immediate ||= excludes && endsRoots
    let changes = false
    let onChanged: (() => void) | undefined
    try {
      onChanged = watch?.(edit, place)
      for (const step of applyEdit(list, edit)) {
        changes = true
        steps.push(step)
        leaves += step.writes.length
        immediate ||= endsRoots
        for (const { tier } of [step, ...step.writes]) if (tier) tiers.add(tier)
        if (leaves * BYTES.leaf + tiers.size * BYTES.tier < FULL_UPDATE) continue
        await close()
        onProgress?.({ step: 'list', message: 'Hashing the changes', done: place + 1, total: edits.length })
      }
    } catch (error) {
      if (!(options.skipFrozen && isError(error, 'HOLDER_FROZEN'))) throw withRow(error, edit)
      plan.skipped.push(place)
    }
    if (!changes) continue
    plan.changed++
    onChanged?.()
  }
  if (options.repair && (await list.root({ signal })) !== firstRoot) immediate = true
  if (steps.length > 0 || immediate) await close()
  return plan
}

export const planForEngine = (
  context: SottoContext,
  engine: Address,
  options: ListUpdateOptions,
): Promise<ListPlan> =>
  withList(context, engine, { ...options, acceptMismatch: options.repair }, (current) =>
    current.list.draft(() => draftPlan(current, engine, options)),
  )

/** Works out the transactions for some edits and sends nothing: for a preview, a multisig or a committee. */
export async function planListUpdate(
  context: SottoContext,
  parameters: ListUpdateOptions & { token: Address },
): Promise<ListPlan> {
  return planForEngine(context, (await findRegulated(context, parameters.token)).engine, parameters)
}
