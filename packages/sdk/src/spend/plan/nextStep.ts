import type { Asset, SottoError, TreeState } from '@sotto/protocol/internal'
import { inBaseUnits, shortfallText } from '../../base/amount/wordAmounts.js'
import { errors } from '../../base/errors.js'
import type { Ports } from '../../ports/openPorts.js'
import { readFinalTree } from '../../wallet/finalTree.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import type { Policy } from '../../wallet/policy/readPolicy.js'
import { readAssetPolicy } from '../../wallet/policy/readPolicy.js'
import { refusalError } from '../../wallet/policy/refusal.js'
import { readReadyCount } from '../../wallet/readyCount.js'
import { sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { assertNoTokenIsPaid, lostPayout } from '../lostPayouts.js'
import { deadlineOf, isAskedFor, type SpendRequest } from '../request.js'
import type { SpendStep } from './chooseStep.js'
import { foresee } from './foresee.js'
import { firstWave } from './mergeWaves.js'
import type { Purse } from './planJoinsplit.js'
import { type JoinsplitPlan, sendsAll, worthOf } from './planJoinsplit.js'
import { SWEEP_ABOVE, totalOf } from './selectNotes.js'
import { readTerms } from './terms.js'

export type ReadyStep = {
  kind: 'pay' | 'merge'
  plan: JoinsplitPlan
  /** `plan`, and the joinsplits that are expected to follow it. */
  ahead: JoinsplitPlan[]
  /** Merges of other notes that go at the same time as this one. */
  beside?: JoinsplitPlan[]
  /** Set on a split for several payments, and on the merges that lead to one. Its kind is `merge`: it pays nobody. */
  isFanOut?: boolean
  tree: TreeState
  deadline: bigint
  policy?: Policy
  /** The notes that `'all'` leaves, since they cost more to move than they are worth. */
  dust?: HeldNote[]
}

/** `willClear` is set when change or a confirmation that is on its way would cover the payment. */
export type ShortStep = { kind: 'short'; error: SottoError; willClear: boolean }

type Short = Extract<SpendStep, { kind: 'short' }>

function tooLittle(request: SpendRequest, facts: { needed: bigint; available: bigint }): SottoError {
  const { token, id } = request
  const { needed, available } = facts
  const worth = worthOf(request)
  const refuse = (message: string, hint: string): SottoError =>
    errors.INSUFFICIENT_BALANCE(message, { ...facts, token, id }, { hint })
  const lessFees = 'Deposit more, or pay the network fee from an account instead of through a relayer.'
  if (available >= needed)
    return refuse('The balance is in notes too small to pay for their own merging.', lessFees)
  const held = `The wallet has ${inBaseUnits(available, token)} available`
  if (available === 0n && worth === 0n) return refuse(`${held}.`, 'Make a deposit first.')
  if (sendsAll(request)) return refuse(`${held}, and the fees of sending it would leave nothing.`, lessFees)
  return refuse(
    shortfallText('The wallet', { ...facts, token, fees: needed - worth }),
    available === 0n
      ? 'Make a deposit first.'
      : 'Deposit more, or send less. To empty the balance, send "all".',
  )
}

function shortfall(
  wallet: Wallet,
  isWanted: (asset: Asset) => boolean,
  tree: TreeState,
  short: Short,
  request: SpendRequest,
): ShortStep {
  const { needed, usable, refusal } = short
  const { available, unconfirmed, inFlight } = sortNotes(wallet)
  const young = [...unconfirmed, ...available.filter(({ position }) => position >= tree.size)]
  const held = inFlight.filter(({ asset }) => isWanted(asset))
  const waiting = totalOf(young.filter(({ asset }) => isWanted(asset)))
  const arriving = held.reduce(
    (sum, entry) => sum + (entry.owner || entry.proved ? entry.returning : 0n),
    waiting,
  )
  const tied = held.reduce((sum, entry) => sum + entry.amount + entry.returning, waiting)
  const facts = { needed, available: usable }
  if (tied > 0n && usable + tied >= needed) {
    const error = errors.FUNDS_RESERVED(undefined, { ...facts, reserved: tied })
    return { kind: 'short', error, willClear: arriving > 0n && usable + arriving >= needed }
  }
  return {
    kind: 'short',
    willClear: false,
    error: refusal ? refusalError(refusal) : tooLittle(request, facts),
  }
}

/** In the order of their first notes. */
export function assetsOf(notes: readonly HeldNote[]): Asset[] {
  const assets = new Map<bigint, Asset>()
  let last: Asset | undefined
  for (const { asset } of notes) {
    if (asset !== last) assets.set(asset.assetId, asset)
    last = asset
  }
  return [...assets.values()]
}

/** Narrows what a step may spend. */
export type NoteChoice = Partial<Purse> & {
  /** Notes that count as held, though they are still on their way. */
  expected?: HeldNote[]
}

/** Plans the next joinsplit for a request, trying each of the token's assets from the oldest. */
export async function nextStep(
  ports: Ports,
  wallet: Wallet,
  request: SpendRequest,
  { pinned, expected = [], ...choice }: NoteChoice = {},
): Promise<ReadyStep | ShortStep> {
  const asked = { ...request, assetId: pinned?.assetId ?? request.assetId }
  const isWanted = (asset: Asset): boolean => isAskedFor(asked, asset)
  await assertNoTokenIsPaid(wallet, request.payouts)
  const deadline = deadlineOf(request, wallet.head.timestamp)
  const tree =
    request.anchor === 'finalized' ? await readFinalTree(ports, wallet, request) : wallet.cursor.tree
  if (pinned && pinned.position >= tree.size) throw errors.RETRY_NOT_SAFE()
  const notes = (choice.notes ?? sortNotes(wallet).available)
    .concat(expected)
    .filter((note) => isWanted(note.asset) && note.position < tree.size)

  const worth = worthOf(request)
  let best: Short = {
    kind: 'short',
    needed: worth || 1n,
    usable: 0n,
  }
  for (const asset of assetsOf(notes)) {
    const policy = await readAssetPolicy(ports, wallet.rows, asset, request)
    const engine = request.payouts.find(({ to }) => to === policy?.engine)
    if (engine) throw lostPayout(engine.to, "the token's policy engine")
    const terms = await readTerms(ports, asset, { ...request, worth })
    const keeps = choice.keeps ?? Math.max(SWEEP_ABOVE, await readReadyCount(wallet.rows, asset))
    const purse = { notes: notes.filter((note) => note.assetId === asset.assetId), pinned, keeps }
    const step = await foresee(terms, request, purse, policy && { policy, deadline })
    if (step.kind === 'ready') {
      const ahead = step.joinsplits
      const pays = ahead.length === 1 && request.payments.length + request.payouts.length > 0
      const from = ahead.at(-1)!.inputs[0]!.holder
      const isDust = (note: HeldNote): boolean => note.index >= 0 && note.holder === from
      const dust = sendsAll(request) ? step.left.filter(isDust) : []
      const beside = pays ? [] : (await firstWave(terms, ahead, purse.notes)).slice(1)
      return { kind: pays ? 'pay' : 'merge', plan: ahead[0]!, ahead, beside, tree, deadline, policy, dust }
    }
    if (step.usable >= best.usable) best = step
  }
  return shortfall(wallet, isWanted, tree, best, request)
}
