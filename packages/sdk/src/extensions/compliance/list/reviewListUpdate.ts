import type { Address } from 'viem'
import type { SottoContext } from '../../../ports/context.js'
import { findRegulated } from '../engine.js'
import { ownerKeyOfHolder } from '../holder.js'
import { parseTierName } from './edits.js'
import type { HolderStatus } from './getList.js'
import { describeHolder } from './getList.js'
import type { EditWatcher, ListPlan, ListUpdateOptions } from './planListUpdate.js'
import { draftPlan } from './planListUpdate.js'
import { withList } from './withList.js'

/** What an edit does to a holder. The first four take something away. */
const LIST_EFFECTS = ['denied', 'frozen', 'expired', 'tightened', 'allowed', 'thawed', 'eased'] as const

export type ListEffect = (typeof LIST_EFFECTS)[number]

/** `place` is the edit's, among the edits. */
export type HolderChange = { place: number; effect: ListEffect; before: HolderStatus; after: HolderStatus }

export type TierChange = { name: string; before?: bigint; after: bigint; members: number }

export type ListReview = {
  /** For `sendListPlan`, which then makes exactly these changes or none. */
  plan: ListPlan
  /** In the order of `LIST_EFFECTS`, so the harmful ones come first. */
  changes: HolderChange[]
  totals: { effect: ListEffect; count: number }[]
  tiers: TierChange[]
}

export const isHarmful = (effect: ListEffect): boolean =>
  LIST_EFFECTS.indexOf(effect) < LIST_EFFECTS.indexOf('allowed')

const isLower = (after: bigint | undefined, before: bigint | undefined): boolean =>
  after !== undefined && (before === undefined || after < before)

function effectOf(before: HolderStatus, after: HolderStatus): ListEffect {
  if (after.status !== 'allowed') return after.status
  if (before.status !== 'allowed') return before.status === 'frozen' ? 'thawed' : 'allowed'
  return isLower(after.limit, before.limit) || isLower(after.expiry, before.expiry) ? 'tightened' : 'eased'
}

/** `planListUpdate`, with what each edit does to its holder. */
export async function reviewListUpdate(
  context: SottoContext,
  parameters: ListUpdateOptions & { token: Address },
): Promise<ListReview> {
  const { engine } = await findRegulated(context, parameters.token)
  const changes: HolderChange[] = []
  const tiers: TierChange[] = []
  const plan = await withList(
    context,
    engine,
    { ...parameters, acceptMismatch: parameters.repair },
    (current) => {
      const { list } = current
      const watch: EditWatcher = (edit, place) => {
        if (edit.action === 'allowEveryone') return () => {}
        if (edit.action === 'tier') {
          const name = parseTierName(edit.name)
          const members = [...list.remarks.values()].filter(({ tier }) => tier === name).length
          const before = list.tiers.get(name)
          return () => tiers.push({ name, before, after: edit.limit, members })
        }
        const key = ownerKeyOfHolder(edit.address)
        const status = (): HolderStatus => describeHolder(current, key, list.leaves.find(key))
        const before = status()
        return () => {
          const after = status()
          changes.push({ place, effect: effectOf(before, after), before, after })
        }
      }
      return list.draft(() => draftPlan(current, engine, parameters, watch))
    },
  )
  const groups = LIST_EFFECTS.map((effect) => ({
    effect,
    group: changes.filter((change) => change.effect === effect),
  }))
  return {
    plan,
    changes: groups.flatMap(({ group }) => group),
    totals: groups.flatMap(({ effect, group }) => (group.length > 0 ? { effect, count: group.length } : [])),
    tiers,
  }
}
