import { hasCode } from '@sotto/protocol/internal'
import { explained, tryCatch } from '../base/explain/explainError.js'
import { sleep } from '../base/sleep.js'
import { tokenKeyOf } from '../base/token.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { UnsignedOperation } from '../operation/draft.js'
import type { Ports } from '../ports/openPorts.js'
import { spendOfKey } from '../wallet/outgoing.js'
import { withWallet } from '../wallet/withWallet.js'
import type { Job } from './queue/job.js'
import { assertPatient, createJob, renew } from './queue/job.js'
import { lookFor, onMade, wakeQueue } from './queue/spendQueue.js'
import type { SpendRequest } from './request.js'
import { follow } from './send/follow.js'
import type { Done } from './send/settle.js'
import { settle, settleAll } from './send/settle.js'
import type { SpendState } from './spendState.js'

type Request = SpendRequest & WaitOptions

/** What spent the notes first may be this very payment, made under the same key on another device. */
async function pay(ports: Ports, unsigned: UnsignedOperation, request: Request): Promise<SpendState> {
  const paid = await tryCatch(settle(ports, unsigned, { ...request, onMade: () => onMade(ports) }))
  if (paid.ok) return { name: 'done', settled: paid.value }
  if (!request.keyTag || !hasCode(paid.error, 'OPERATION_REPLACED')) throw paid.error
  if (await withWallet(ports, request, (wallet) => spendOfKey(wallet, request.keyTag!)))
    return { name: 'look' }
  throw paid.error
}

async function after(
  ports: Ports,
  job: Job,
  state: Exclude<SpendState, { name: 'done' }>,
): Promise<SpendState> {
  const { request } = job
  switch (state.name) {
    case 'look':
      return lookFor(ports, job)
    case 'pause':
      assertPatient(ports, job, state.reason)
      await sleep(ports.pool.deployment.pollingInterval, request.signal)
      return { name: 'look' }
    case 'merge': {
      const notes = state.unsigned.flatMap(({ drafts }) => drafts[0]!.inputs.filter((input) => input?.value))
      const starts = { step: 'merge', message: `Merging ${notes.length} notes first` }
      await settleAll(ports, state.unsigned, { ...request, starts, onMade: () => onMade(ports) })
      renew(job)
      return { name: 'look' }
    }
    case 'follow': {
      const followed = await follow(ports, state, request)
      if (!followed.ok) return { name: 'pause', reason: followed.error }
      return { name: 'done', settled: { ...followed.value, resumed: true } }
    }
    case 'pay':
      return pay(ports, state.unsigned, request)
  }
}

/** Takes a request through the states of `SpendState` until it has settled. */
export async function runSpend(ports: Ports, request: Request): Promise<Done> {
  const job = createJob(request)
  let state: SpendState = { name: 'look' }
  try {
    while (state.name !== 'done') state = await explained(after(ports, job, state))
    return state.settled
  } finally {
    const turns = request.run?.turns
    if (turns?.get(tokenKeyOf(request)) === request) turns.delete(tokenKeyOf(request))
    wakeQueue(ports)
  }
}
