import type { Progress, SottoError, TaskOptions } from '@sotto/protocol'
import type { Result } from '../base/explain/explainError.js'
import { explainError, tryCatch } from '../base/explain/explainError.js'
import { groupBy } from '../base/groupBy.js'
import { onAbort } from '../base/onAbort.js'
import { sleep } from '../base/sleep.js'
import { perLane } from '../ports/lane.js'
import type { Ports } from '../ports/openPorts.js'
import type { Wallet } from './withWallet.js'
import { withWallet } from './withWallet.js'

/** A call that waits for the wallet. It is shown each sync of its lane, until a look gives it an `answer`. */
export type Waiter<Item, Answer> = {
  ports: Ports
  task: TaskOptions
  item: Item
  /** When it wants a sync, in milliseconds since 1970. At `Infinity` it waits to be woken. */
  dueAt: number
  answer?: Result<Answer>
  /** Aborted once it has been answered. */
  waiting: AbortSignal
}

type Seat<Item, Answer> = Waiter<Item, Answer> & { leave(): void }

type Line<Item, Answer> = {
  seats: Set<Seat<Item, Answer>>
  isServed?: boolean
  /** Ends the nap or the sync that is under way. */
  napping?: AbortController | undefined
  syncing?: AbortController | undefined
  isLooking?: boolean
}

export type WalletWatch<Item, Answer> = {
  join(ports: Ports, item: Item, task: TaskOptions, dueAt?: number): Promise<Answer>
  waiters(ports: Ports): Waiter<Item, Answer>[]
  /** Call it after changing a waiter's `dueAt` or `answer` outside a look. */
  wake(ports: Ports): void
}

export type WatchParameters<Item, Answer> = {
  /** Runs with the store locked. It may run again on the waiters that it has not answered, after a rebuild. */
  look(wallet: Wallet, waiters: Waiter<Item, Answer>[]): Promise<void>
  /** Whether a waiter stays for the next sync after this one failed. */
  outlasts?(waiter: Waiter<Item, Answer>, error: SottoError): boolean
}

/** Tells each listener once. One that throws fails its own waiters and no others, and false is returned. */
export function tellAll<Item, Answer>(waiters: readonly Waiter<Item, Answer>[], progress: Progress): boolean {
  let isHeard = true
  const listening = waiters.filter(({ waiting, answer }) => !waiting.aborted && !answer)
  for (const alike of groupBy(listening, ({ task }) => task.onProgress))
    try {
      alike[0]!.task.onProgress?.(progress)
    } catch (error) {
      isHeard = false
      for (const waiter of alike) waiter.answer = { ok: false, error: explainError(error) }
    }
  return isHeard
}

const LONGEST_NAP = 60_000

/** Has any number of calls share one sync at a time. They are answered once the store is free. */
export function watchWallet<Item, Answer>({
  look,
  outlasts,
}: WatchParameters<Item, Answer>): WalletWatch<Item, Answer> {
  const lineOf = perLane((): Line<Item, Answer> => ({ seats: new Set() }))
  const openSeats = ({ seats }: Line<Item, Answer>): Seat<Item, Answer>[] =>
    [...seats].filter(({ answer }) => !answer)

  async function sync(line: Line<Item, Answer>): Promise<void> {
    const { ports } = openSeats(line)[0]!
    line.syncing = new AbortController()
    const onProgress = (progress: Progress): void => {
      if (!tellAll(openSeats(line), progress) && openSeats(line).length === 0) line.syncing?.abort()
    }
    const looked = await tryCatch(
      withWallet(ports, { signal: line.syncing.signal, onProgress }, async (wallet) => {
        line.isLooking = true
        const seats = openSeats(line)
        for (const pool of new Set(seats.map((seat) => seat.ports.pool)))
          if (pool !== ports.pool) await pool.follow(wallet.head)
        await look(wallet, seats)
      }),
    )
    const wasDropped = line.syncing.signal.aborted
    line.syncing = undefined
    line.isLooking = false
    if (looked.ok || wasDropped) return
    for (const seat of openSeats(line))
      if (!outlasts?.(seat, looked.error)) seat.answer = looked
      else if (seat.dueAt <= Date.now()) seat.dueAt = Date.now() + ports.pool.deployment.pollingInterval
  }

  async function serve(line: Line<Item, Answer>): Promise<void> {
    line.isServed = true
    for (;;) {
      for (const seat of line.seats) if (seat.answer || seat.task.signal?.aborted) seat.leave()
      if (line.seats.size === 0) break
      const nap = openSeats(line).reduce(
        (least, { dueAt }) => Math.min(least, dueAt - Date.now()),
        LONGEST_NAP,
      )
      line.napping = new AbortController()
      await (nap > 0 ? tryCatch(sleep(nap, line.napping.signal)) : sync(line))
    }
    line.isServed = false
  }

  function wake(ports: Ports): void {
    const line = lineOf(ports)
    if (line.isServed) line.napping?.abort()
    else void serve(line)
  }

  function join(ports: Ports, item: Item, task: TaskOptions, dueAt = 0): Promise<Answer> {
    const line = lineOf(ports)
    const { signal } = task
    const waiting = new AbortController()
    return new Promise((resolve, reject) => {
      function leave(): void {
        line.seats.delete(seat)
        stopListening()
        waiting.abort()
        if (seat.answer?.ok) resolve(seat.answer.value)
        else reject(seat.answer?.error ?? explainError(signal?.reason))
      }
      // A look may have reserved notes for it, and then it must be told of them.
      const stopListening = onAbort(signal, () => {
        if (line.syncing && openSeats(line).every((each) => each.task.signal?.aborted)) line.syncing.abort()
        else if (!line.isLooking) leave()
        wake(ports)
      })
      const seat: Seat<Item, Answer> = { ports, task, item, dueAt, waiting: waiting.signal, leave }
      line.seats.add(seat)
      wake(ports)
    })
  }

  return { join, wake, waiters: (ports) => openSeats(lineOf(ports)) }
}
