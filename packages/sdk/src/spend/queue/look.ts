import type { SottoError } from '@sotto/protocol'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { reservedBy, sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { begin } from '../decide.js'
import type { NoteChoice } from '../plan/nextStep.js'
import type { SettleOptions } from '../send/settle.js'
import type { Queued } from './job.js'
import { answer, park } from './job.js'

/** Operations that may be reserved and not yet proved. Few enough that their quotes and deadlines are still fresh. */
export const MAX_BACKLOG = 32

/** One sync's worth of deciding. */
export type Look = {
  wallet: Wallet
  /** The tags of the spends for which something is being done. Their notes are not for others. */
  busy: Set<number>
  /** The notes that were made for one payment each, and were available as the look began. */
  earmarked: HeldNote[]
  /** How many more operations may be reserved. */
  room: number
  /** Does `work` for these spends once the store is free, and gives them its error. It ends if they all leave. */
  workFor(spends: readonly Queued[], work: (options: SettleOptions) => Promise<unknown>): void
}

/** Begins a spend's attempt from these notes, or holds it back if the prover has enough to do. It returns a pause's reason. */
export function beginInTurn(look: Look, queued: Queued, choice: NoteChoice): Promise<SottoError | undefined> {
  return answer(queued, async () => {
    if (look.room <= 0) return void park(queued, 'turn')
    const state = await begin(queued.ports, look.wallet, queued.item.request, choice)
    if (state.name !== 'pause') look.room -= state.name === 'merge' ? state.unsigned.length : 1
    return state
  })
}

/** Those of `notes` that this look has not reserved since. */
export function stillFree(wallet: Wallet, notes: HeldNote[]): HeldNote[] {
  const reserved = reservedBy(wallet, sortNotes(wallet).inFlight)
  return reserved.size > 0 ? notes.filter(({ index }) => !reserved.has(index)) : notes
}
