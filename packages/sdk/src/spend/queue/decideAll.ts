import type { Hex, SottoError } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import { tryCatch } from '../../base/explain/explainError.js'
import { groupBy } from '../../base/groupBy.js'
import { tokenKeyOf } from '../../base/token.js'
import { isInFlight, sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { findAttempts } from '../attempts.js'
import { atWork, takeOver, takeUp } from '../decide.js'
import { ownNoteOf } from '../fanOut/claimNotes.js'
import { follow } from '../send/follow.js'
import { findInterrupted, resendInterrupted } from '../send/interrupted.js'
import type { Queued } from './job.js'
import { answer, countSetback, renew } from './job.js'
import type { Look } from './look.js'
import { beginInTurn } from './look.js'
import { shareNotes } from './shareNotes.js'

/** A reorganisation can take away the note that a retry must spend, and the split that made it may yet bring it back. */
function mayReturn(wallet: Wallet, error: unknown): error is SottoError {
  if (!isError(error, 'RETRY_NOT_SAFE')) return false
  const { unconfirmed, inFlight } = sortNotes(wallet)
  return unconfirmed.length > 0 || inFlight.some(({ earmarks }) => earmarks)
}

/** Answers the spends that have an earlier attempt, and returns the others. */
async function takeUpAll(look: Look, spends: readonly Queued[]): Promise<Queued[]> {
  const { wallet } = look
  const keys = new Set<Hex | undefined>()
  const fresh: Queued[] = []
  for (const queued of spends) {
    const { ports, item } = queued
    const { request } = item
    const isRepeat = !!request.keyTag && keys.has(request.keyTag)
    keys.add(request.keyTag)
    if (item.waitsFor) continue
    await answer(queued, async () => {
      request.run?.halt.throwIfAborted()
      if (isRepeat) return atWork()
      const attempts = await tryCatch(findAttempts(wallet, request))
      if (!attempts.ok) {
        if (mayReturn(wallet, attempts.error)) return { name: 'pause', reason: attempts.error }
        throw attempts.error
      }
      const state = await takeUp(ports, wallet, request, attempts.value)
      if (state) return state
      await request.guard?.(wallet.rows)
      const { pinned } = attempts.value
      // A fan-out spends a payment's own note first in any case, and can top it up.
      if (pinned && pinned !== ownNoteOf(look.earmarked, item.tag))
        await beginInTurn(look, queued, { pinned, keeps: spends.length > 1 ? Infinity : undefined })
      else fresh.push(queued)
      return undefined
    })
  }
  return fresh
}

/** Sees through the splits of a process that has ended, for the spends that are left waiting. */
async function adoptSplits(look: Look, waiting: readonly Queued[]): Promise<void> {
  const { wallet } = look
  const orphans = wallet.journal.filter(
    (entry) =>
      entry.earmarks &&
      entry.proved &&
      !entry.owner &&
      isInFlight(wallet, entry) &&
      wallet.byNullifier.has(entry.inputs[0]!.nullifier),
  )
  for (const splits of groupBy(orphans, ({ asset }) => tokenKeyOf(asset))) {
    const spends = waiting.filter(({ item }) => tokenKeyOf(item.request) === tokenKeyOf(splits[0]!.asset))
    const ports = spends[0]?.ports
    if (!ports) continue
    for (const entry of splits) await takeOver(ports, wallet, entry)
    look.workFor(spends, async (options) => {
      const ends = await Promise.all(splits.map(({ id }) => follow(ports, { id, mustResend: true }, options)))
      const failed = ends.find((end) => !end.ok)
      if (failed) countSetback(spends, failed.error)
    })
  }
}

/** What each waiting spend does next, given the wallet as it stands. */
export async function decideAll(look: Look, spends: readonly Queued[]): Promise<void> {
  const newcomers = spends.filter(({ item }) => item.giveUpAt === undefined)
  for (const queued of spends) {
    const { item, ports } = queued
    if (item.waitsFor === 'work') continue
    // The time limit is for waiting, so a long first sync does not count against it.
    if (item.giveUpAt === undefined || item.waitsFor) renew(item)
    item.waitsFor = undefined
    queued.dueAt = Date.now() + ports.pool.deployment.pollingInterval
  }
  const isOpen = ({ answer, item }: Queued): boolean => !answer && !item.waitsFor

  const ids =
    newcomers.length > 0 && !spends.some(({ item }) => item.waitsFor) ? findInterrupted(look.wallet) : []
  if (ids.length > 0) return look.workFor(spends, (task) => resendInterrupted(spends[0]!.ports, ids, task))
  await shareNotes(look, await takeUpAll(look, spends))
  await adoptSplits(look, spends.filter(isOpen))
}
