import type { Asset, SottoError } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import { groupBy } from '../../base/groupBy.js'
import { tokenKeyOf } from '../../base/token.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { readReadyCount } from '../../wallet/readyCount.js'
import type { SortedNotes } from '../../wallet/status.js'
import { reservedBy, sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { Offer } from '../fanOut/claimNotes.js'
import type { Round } from '../fanOut/planRound.js'
import { planRound } from '../fanOut/planRound.js'
import type { PlannedSplit } from '../fanOut/planSplit.js'
import { FEWEST_TO_SPLIT } from '../fanOut/planSplit.js'
import type { Claimant } from '../fanOut/prices.js'
import type { SplitStep } from '../fanOut/readMarket.js'
import { readMarket } from '../fanOut/readMarket.js'
import { firstWave } from '../plan/mergeWaves.js'
import type { ReadyStep } from '../plan/nextStep.js'
import { assetsOf } from '../plan/nextStep.js'
import { fixedSum, sendsAll } from '../plan/planJoinsplit.js'
import { largestFirst, SWEEP_ABOVE } from '../plan/selectNotes.js'
import type { Terms } from '../plan/terms.js'
import { reserveAll } from '../reserve/reserveStep.js'
import { settleAll } from '../send/settle.js'
import type { Queued } from './job.js'
import { answer, park, renew } from './job.js'
import type { Look } from './look.js'
import { beginInTurn } from './look.js'

type Claiming = Claimant & { queued: Queued }

/** A plan names its own first note and fees, and "all" has no size, so neither takes part in a fan-out. */
const canShare = ({ item: { request } }: Queued): boolean =>
  !request.approval && request.anchor !== 'finalized' && !sendsAll(request)

/** The earmarks of the notes that await confirmations, and of those that splits under way will make. */
export function comingOffers({ unconfirmed, inFlight }: SortedNotes, { assetId }: Asset): Offer[] {
  const splits = inFlight.filter(({ asset, owner, proved }) => asset.assetId === assetId && (owner || proved))
  return [
    ...unconfirmed.filter((note) => note.assetId === assetId),
    ...splits.flatMap(({ earmarks = [] }) => earmarks),
  ]
}

type Planned = { round: Round<Claiming>; terms: Terms; step: SplitStep }

/** Plans a fan-out, where these spends have one under way or are enough to gain by one, and mean one asset. */
async function planFanOut(wallet: Wallet, spends: Queued[], free: HeldNote[]): Promise<Planned | undefined> {
  const [{ ports, item }] = spends as [Queued]
  const { token, id, assetId, run } = item.request
  const isWanted = ({ asset }: HeldNote): boolean =>
    asset.token === token && asset.id === id && (assetId ?? asset.assetId) === asset.assetId
  const [asset, other] = assetsOf(wallet.held.filter(isWanted))
  if (!asset || other) return undefined
  const [notes, coming] = [free.filter(isWanted), comingOffers(sortNotes(wallet), asset)]
  const tags = new Set(spends.map((queued) => queued.item.tag))
  const isBegun = [notes, coming].some((offers) => offers.some(({ tag }) => tags.has(tag)))
  if (!isBegun && (spends.length < FEWEST_TO_SPLIT || notes.length === 0)) return undefined

  const claimants = spends.map((queued) => ({ queued, tag: queued.item.tag, wanted: queued.item.request }))
  const worth = fixedSum(claimants.flatMap(({ wanted }) => [...wanted.payments, ...wanted.payouts]))
  const { market, step } = await readMarket(ports, wallet, asset, { worth })
  const round = await planRound(market, { claimants, notes, coming, takesAny: !run })
  return { round, terms: market.terms, step }
}

async function beginSplit(
  look: Look,
  planned: Planned,
  { group, ahead }: PlannedSplit<Claiming>,
): Promise<void> {
  const { wallet } = look
  const spends = group.map(({ claimant }) => claimant.queued)
  const [first] = spends as [Queued]
  const { ports, item } = first
  await answer(first, async () => {
    if (look.room <= 0) return void spends.map((queued) => park(queued, 'turn'))
    const held = ahead.flatMap(({ inputs }) => inputs.filter(({ index }) => index >= 0))
    const [plan, ...beside] = ahead.length > 1 ? await firstWave(planned.terms, ahead, held) : ahead
    const step: ReadyStep = { ...planned.step, plan: plan!, ahead, beside }
    const unsigned = await reserveAll(ports, wallet, item.request, step)
    look.room -= unsigned.length
    const message = `${ahead.length > 1 ? 'Merging notes' : 'Splitting a note'} for ${group.length} operations`
    look.workFor(spends, (options) =>
      settleAll(ports, unsigned, {
        ...options,
        starts: { step: ahead.length > 1 ? 'merge' : 'split', message },
      }).catch((error: unknown) => {
        // Another device made the same split, or this one was late. The next look goes on from what there is.
        if (!isError(error, 'OPERATION_REPLACED', 'OPERATION_EXPIRED', 'ALREADY_SPENT')) throw error
      }),
    )
    return undefined
  })
  for (const queued of spends) queued.answer ??= first.answer
}

/** Spends that find their own notes, in order. Once one waits for funds, so do those behind it. */
async function beginAlone(look: Look, spends: readonly Queued[], free: HeldNote[]): Promise<void> {
  let [reason, hasMoved]: [SottoError | undefined, boolean] = [undefined, false]
  for (const queued of spends) {
    const { request } = queued.item
    const key = tokenKeyOf(request)
    if (hasMoved) renew(queued.item)
    if ((request.run?.turns.get(key) ?? request) !== request) park(queued, 'turn')
    else if (reason) await answer(queued, async () => ({ name: 'pause', reason: reason! }))
    else {
      const keeps = queued === spends.at(-1) ? undefined : Infinity
      reason = await beginInTurn(look, queued, { notes: stillFree(look.wallet, free), keeps })
      if (!queued.answer?.ok) continue
      request.run?.turns.set(key, request)
      hasMoved = true
    }
  }
}

function stillFree(wallet: Wallet, notes: HeldNote[]): HeldNote[] {
  const reserved = reservedBy(wallet, sortNotes(wallet).inFlight)
  return reserved.size > 0 ? notes.filter(({ index }) => !reserved.has(index)) : notes
}

/** Finds notes for spends that have no attempt yet. They go first where others wait on them, and earmarked payments last. */
export async function shareNotes(look: Look, spends: readonly Queued[]): Promise<void> {
  const { wallet } = look
  let free = sortNotes(wallet).available
  const plans: Planned[] = []
  const alone = new Set(spends)
  const kindOf = ({ item: { request } }: Queued): string => `${tokenKeyOf(request)}/${request.assetId}`
  for (const ofRun of groupBy(spends.filter(canShare), ({ item }) => item.request.run))
    for (const alike of groupBy(ofRun, kindOf)) {
      // Whatever stands in the way of a fan-out, each spend meets alone and is told of.
      const planned = await tryCatch(planFanOut(wallet, alike, free))
      if (!planned.ok || !planned.value) continue
      const { round, terms } = planned.value
      plans.push(planned.value)
      free = [...free.filter(({ assetId }) => assetId !== terms.asset.assetId), ...round.free]
      for (const queued of alike) alone.delete(queued)
      for (const { queued } of round.alone) alone.add(queued)
    }

  for (const planned of plans)
    for (const split of planned.round.splits) await beginSplit(look, planned, split)
  const inOrder = spends.filter((queued) => alone.has(queued))
  for (const alike of groupBy(inOrder, kindOf)) await beginAlone(look, alike, free)
  for (const { round, terms } of plans) {
    const isNeeded = round.alone.length > 0 || round.pays.length === 0
    const kept = isNeeded ? Infinity : Math.max(SWEEP_ABOVE, await readReadyCount(wallet.rows, terms.asset))
    const dust = largestFirst(
      isNeeded ? [] : stillFree(wallet, free).filter(({ assetId }) => assetId === terms.asset.assetId),
    ).slice(kept)
    for (const { claimant, note } of round.pays) {
      const swept = dust.at(-1)?.holder === note.holder ? dust.splice(-1) : []
      await beginInTurn(look, claimant.queued, { notes: [note, ...swept], pinned: note, keeps: 0 })
    }
    const reason = errors.FUNDS_RESERVED('The split that makes a note for this payment has not settled.')
    for (const { queued } of round.waiting) await answer(queued, async () => ({ name: 'pause', reason }))
  }
}
