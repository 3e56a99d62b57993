import type { Asset } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { readReadyCount } from '../../wallet/readyCount.js'
import type { SortedNotes } from '../../wallet/status.js'
import { sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { Offer } from '../fanOut/claimNotes.js'
import { ownNoteOf } from '../fanOut/claimNotes.js'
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
import { worthOf } from '../plan/planJoinsplit.js'
import { largestFirst, SWEEP_ABOVE } from '../plan/selectNotes.js'
import type { Terms } from '../plan/terms.js'
import { isAskedFor } from '../request.js'
import { reserveAll } from '../reserve/reserveStep.js'
import { settleAll } from '../send/settle.js'
import type { Queued } from './job.js'
import { answer, countSetback, park } from './job.js'
import type { Look } from './look.js'
import { beginInTurn, stillFree } from './look.js'

type Claiming = Claimant & { queued: Queued }

/** The earmarks of the notes that await confirmations, and of those that splits under way will make. */
function comingOffers({ unconfirmed, inFlight }: SortedNotes, { assetId }: Asset): Offer[] {
  const splits = inFlight.filter(({ asset, owner, proved }) => asset.assetId === assetId && (owner || proved))
  return [
    ...unconfirmed.filter((note) => note.assetId === assetId),
    ...splits.flatMap(({ earmarks = [] }) => earmarks),
  ]
}

export type Planned = { round: Round<Claiming>; terms: Terms; step: SplitStep }

/** Plans a fan-out, where these spends have one under way or are enough to gain by one, and mean one asset. */
export async function planFanOut(
  wallet: Wallet,
  spends: Queued[],
  free: HeldNote[],
): Promise<Planned | undefined> {
  const [{ ports, item }] = spends as [Queued]
  const { run } = item.request
  const isWanted = ({ asset }: HeldNote): boolean => isAskedFor(item.request, asset)
  const [asset, other] = assetsOf(wallet.held.filter(isWanted))
  if (!asset || other) return undefined
  const [notes, coming] = [free.filter(isWanted), comingOffers(sortNotes(wallet), asset)]
  const tags = new Set(spends.map((queued) => queued.item.tag))
  const isBegun = [notes, coming].some((offers) => offers.some(({ tag }) => tags.has(tag)))
  if (!isBegun && (spends.length < FEWEST_TO_SPLIT || notes.length === 0)) return undefined

  const claimants = spends.map((queued) => ({ queued, tag: queued.item.tag, wanted: queued.item.request }))
  const worth = claimants.reduce((sum, { wanted }) => sum + worthOf(wanted), 0n)
  try {
    const { market, step } = await readMarket(ports, wallet, asset, { worth })
    const round = await planRound(market, { claimants, notes, coming, takesAny: !run })
    return { round, terms: market.terms, step }
  } catch (error) {
    // Each spend would meet a refusal alone, and be told of its own. A run stops rather than leave its earmarks.
    if (run && (isBegun || !isError(error, 'FEE_TOO_HIGH'))) throw error
    return undefined
  }
}

export async function beginSplit(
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
        countSetback(spends, error)
      }),
    )
    return undefined
  })
  for (const queued of spends) queued.answer ??= first.answer
}

/** Reserves the payments whose notes have come. Each sweeps up one small note, if no other spend needs those. */
export async function beginEarmarked(look: Look, { round, terms }: Planned, free: HeldNote[]): Promise<void> {
  const { wallet } = look
  const made = new Set(wallet.journal.flatMap(({ earmarks = [] }) => earmarks.map(({ tag }) => tag)))
  const spare = round.alone.length > 0 || round.pays.length === 0 ? [] : stillFree(wallet, free)
  const dust = largestFirst(
    spare.filter(({ assetId, tag }) => assetId === terms.asset.assetId && !made.has(tag)),
  ).slice(Math.max(SWEEP_ABOVE, await readReadyCount(wallet.rows, terms.asset)))
  for (const { claimant, notes } of round.pays) {
    // An earlier attempt may have spent another note of its own, which someone else has just taken.
    if ((ownNoteOf(look.earmarked, claimant.tag) ?? notes[0]) !== notes[0]) continue
    const swept = notes.length === 1 && dust.at(-1)?.holder === notes[0]!.holder ? dust.splice(-1) : []
    await beginInTurn(look, claimant.queued, { notes: [...notes, ...swept], pinned: notes[0], keeps: 0 })
  }
  const reason = errors.FUNDS_RESERVED('The split that makes a note for this payment has not settled.')
  for (const { queued } of round.waiting) await answer(queued, async () => ({ name: 'pause', reason }))
}
