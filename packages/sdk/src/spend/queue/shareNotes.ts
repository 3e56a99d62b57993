import type { SottoError } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { tryCatch } from '../../base/explain/explainError.js'
import { groupBy } from '../../base/groupBy.js'
import { tokenKeyOf } from '../../base/token.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { sortNotes } from '../../wallet/status.js'
import { ownNoteOf } from '../fanOut/claimNotes.js'
import { sendsAll, worthOf } from '../plan/planJoinsplit.js'
import type { Run } from '../run.js'
import { PASSING } from '../send/awaitOutcome.js'
import type { SpendState } from '../spendState.js'
import type { Queued } from './job.js'
import { answer, park, renew } from './job.js'
import type { Look } from './look.js'
import { beginInTurn, stillFree } from './look.js'
import type { Planned } from './queuedFanOut.js'
import { beginEarmarked, beginSplit, planFanOut } from './queuedFanOut.js'

/** A plan names its own first note and fees, and "all" has no size, so neither takes part in a fan-out. */
const canShare = ({ item: { request } }: Queued): boolean =>
  !request.approval && request.anchor !== 'finalized' && !sendsAll(request)

/** Spends that find their own notes, in order. Once one waits for funds, so do those behind it that ask for as much. */
async function beginAlone(look: Look, spends: readonly Queued[], free: HeldNote[]): Promise<void> {
  let waiting: { reason: SottoError; worth: bigint; run: Run | undefined } | undefined
  let hasMoved = false
  for (const queued of spends) {
    const { request, tag } = queued.item
    const [key, worth, { run }] = [tokenKeyOf(request), worthOf(request), request]
    const behind = waiting && (worth >= waiting.worth || (run && run === waiting.run)) ? waiting : undefined
    if (hasMoved) renew(queued.item)
    if ((run?.turns.get(key) ?? request) !== request) park(queued, 'turn')
    else if (behind) await answer(queued, async () => ({ name: 'pause', reason: behind.reason }))
    else {
      const own = ownNoteOf(look.earmarked, tag)
      const notes = stillFree(look.wallet, own && !free.includes(own) ? [own, ...free] : free)
      // If another spend has just taken that note, the next look knows whether an earlier attempt stands in the way.
      if (own && !notes.includes(own)) continue
      // A sweep would take a note that the next in line could have used.
      const keeps = queued === spends.at(-1) ? undefined : Infinity
      const reason = await beginInTurn(look, queued, { notes, pinned: own, keeps })
      if (reason && !sendsAll(request)) waiting = { reason, worth, run }
      if (!queued.answer?.ok) continue
      run?.turns.set(key, request)
      hasMoved = true
    }
  }
}

/** Finds notes for spends that have no attempt yet. Splits go first, since others wait on them, and earmarked payments last. */
export async function shareNotes(look: Look, spends: readonly Queued[]): Promise<void> {
  const { wallet, busy } = look
  const { available } = sortNotes(wallet)
  let free = busy.size > 0 ? available.filter(({ tag }) => !busy.has(tag)) : available
  const plans: Planned[] = []
  const alone = new Set(spends)
  const kindOf = ({ item: { request } }: Queued): string => `${tokenKeyOf(request)}/${request.assetId}`
  for (const ofRun of groupBy(spends.filter(canShare), ({ item }) => item.request.run))
    for (const alike of groupBy(ofRun, kindOf)) {
      const planned = await tryCatch(planFanOut(wallet, alike, free))
      if (planned.ok && !planned.value) continue
      for (const queued of alike) alone.delete(queued)
      if (!planned.ok) {
        const { error } = planned
        const decide = async (): Promise<SpendState> =>
          hasCode(error, ...PASSING) ? { name: 'pause', reason: error } : Promise.reject(error)
        for (const queued of alike) await answer(queued, decide)
        continue
      }
      const { round, terms } = planned.value!
      plans.push(planned.value!)
      free = [...free.filter(({ assetId }) => assetId !== terms.asset.assetId), ...round.free]
      for (const { queued } of round.alone) alone.add(queued)
    }

  for (const planned of plans)
    for (const split of planned.round.splits) await beginSplit(look, planned, split)
  const inOrder = spends.filter((queued) => alone.has(queued))
  for (const alike of groupBy(inOrder, kindOf)) await beginAlone(look, alike, free)
  for (const planned of plans) await beginEarmarked(look, planned, free)
}
