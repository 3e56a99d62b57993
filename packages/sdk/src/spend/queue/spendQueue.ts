import type { Progress } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { tryCatch } from '../../base/explain/explainError.js'
import { onAbort } from '../../base/onAbort.js'
import { DEFAULT_TIMEOUT } from '../../base/waitOptions.js'
import { perLane } from '../../ports/lane.js'
import type { Ports } from '../../ports/openPorts.js'
import { sortNotes } from '../../wallet/status.js'
import type { WalletWatch } from '../../wallet/watchWallet.js'
import { tellAll, watchWallet } from '../../wallet/watchWallet.js'
import { PASSING } from '../send/awaitOutcome.js'
import { backlogOf } from '../send/outbox.js'
import type { SettleOptions } from '../send/settle.js'
import type { SpendState } from '../spendState.js'
import { decideAll } from './decideAll.js'
import type { Job, Queued } from './job.js'
import { park } from './job.js'
import type { Look } from './look.js'
import { MAX_BACKLOG } from './look.js'

/** Lets the spends that wait for their turn look again. */
export function wakeQueue(ports: Ports): void {
  const waiting = queue.waiters(ports).filter(({ item }) => item.waitsFor !== 'work')
  for (const queued of waiting) queued.dueAt = 0
  wakes(ports).count++
  if (waiting.length > 0) queue.wake(ports)
}

/** Counts the wakes, since one that comes in the middle of a look would else be lost. */
const wakes = perLane(() => ({ count: 0 }))

/** Refills the prover's backlog before it runs out. */
export function onMade(ports: Ports): void {
  if (
    backlogOf(ports) <= MAX_BACKLOG / 2 &&
    queue.waiters(ports).some(({ item }) => item.waitsFor === 'turn')
  )
    wakeQueue(ports)
}

function workFor(spends: readonly Queued[], work: (options: SettleOptions) => Promise<unknown>): void {
  const [{ ports, item }] = spends as [Queued]
  const { run, guard } = item.request
  const timeout = Math.max(...spends.map(({ item: { request } }) => request.timeout ?? DEFAULT_TIMEOUT))
  const wanted = new AbortController()
  let staying = spends.length
  for (const queued of spends) {
    park(queued, 'work')
    onAbort(queued.waiting, () => --staying > 0 || wanted.abort())
  }
  const onProgress = (progress: Progress): void => {
    if (!tellAll(spends, progress)) queue.wake(ports)
  }
  const options = { run, guard, timeout, onProgress, signal: wanted.signal, onMade: () => onMade(ports) }
  void tryCatch(work(options)).then((result) => {
    for (const queued of spends) {
      queued.item.waitsFor = 'turn'
      if (!result.ok) queued.answer ??= result
    }
    wakeQueue(ports)
    queue.wake(ports)
  })
}

const queue: WalletWatch<Job, SpendState> = watchWallet<Job, SpendState>({
  async look(wallet, spends) {
    const ports = spends[0]?.ports
    if (!ports) return
    const [before, backlog] = [wakes(ports).count, backlogOf(ports)]
    const started: (() => void)[] = []
    const look: Look = {
      wallet,
      busy: new Set(spends.flatMap(({ item }) => (item.waitsFor === 'work' ? item.tag : []))),
      earmarked: sortNotes(wallet).available.filter(({ covers }) => covers === 1),
      room: MAX_BACKLOG - backlog,
      workFor(group, work) {
        for (const queued of group) park(queued, 'work')
        started.push(() => workFor(group, work))
      },
    }
    try {
      await decideAll(look, spends)
    } finally {
      for (const start of started) start()
    }
    if (wakes(ports).count !== before || (look.room <= 0 && backlogOf(ports) < backlog)) wakeQueue(ports)
  },
  outlasts: ({ item }, error) =>
    item.waitsFor === 'work' || (hasCode(error, ...PASSING) && Date.now() < (item.giveUpAt ?? 0)),
})

/** Waits in the client's queue until there is something for a spend to do. */
export const lookFor = (ports: Ports, job: Job): Promise<SpendState> => queue.join(ports, job, job.request)
