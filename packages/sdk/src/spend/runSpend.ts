import { hasCode } from '@sotto/protocol/internal'
import { explained, tryCatch } from '../base/explain/explainError.js'
import { sleep } from '../base/sleep.js'
import type { WaitOptions } from '../base/waitOptions.js'
import { DEFAULT_TIMEOUT } from '../base/waitOptions.js'
import type { UnsignedOperation } from '../operation/draft.js'
import { endIfRehearsal } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { spendOfKey } from '../wallet/outgoing.js'
import { withWallet } from '../wallet/withWallet.js'
import { decide } from './decide.js'
import type { SpendRequest } from './request.js'
import { findInterrupted, resendInterrupted } from './send/interrupted.js'
import { resend, UNCERTAIN } from './send/sendProved.js'
import type { Done } from './send/settle.js'
import { awaitSettled, settle, whileOwned } from './send/settle.js'
import type { SpendState } from './spendState.js'

type Request = SpendRequest & WaitOptions

/** Sees an earlier attempt through. If that attempt was given up, the next look makes a new one. */
async function follow(
  ports: Ports,
  { id, mustResend }: Extract<SpendState, { name: 'follow' }>,
  request: Request,
): Promise<SpendState> {
  const followed = await tryCatch(
    whileOwned(ports, id, async () => {
      endIfRehearsal(ports)
      if (mustResend) await resend(ports, id, { ...request, willReplace: true })
      return awaitSettled(ports, id, request)
    }),
  )
  if (followed.ok) return { name: 'done', settled: { ...followed.value, resumed: true } }
  if (hasCode(followed.error, 'USER_REJECTED', 'WAIT_TIMEOUT', ...UNCERTAIN)) throw followed.error
  return { name: 'pause', reason: followed.error }
}

/** What spent the notes first may be this very payment, made under the same key on another device. */
async function pay(ports: Ports, unsigned: UnsignedOperation, request: Request): Promise<SpendState> {
  const paid = await tryCatch(settle(ports, unsigned, request))
  if (paid.ok) return { name: 'done', settled: paid.value }
  if (!request.keyTag || !hasCode(paid.error, 'OPERATION_REPLACED')) throw paid.error
  if (await withWallet(ports, request, (wallet) => spendOfKey(wallet, request.keyTag!)))
    return { name: 'look' }
  throw paid.error
}

/** Takes a request through the states of `SpendState` until it has settled. */
export async function runSpend(ports: Ports, request: Request): Promise<Done> {
  let giveUp = 0

  async function after(state: Exclude<SpendState, { name: 'done' }>): Promise<SpendState> {
    switch (state.name) {
      case 'look':
        return withWallet<SpendState>(ports, request, (wallet) => {
          const ids = state.isFirst ? findInterrupted(wallet) : []
          if (ids.length > 0) return { name: 'resend', ids }
          // The time limit is for waiting, so a long first sync does not count against it.
          giveUp ||= Date.now() + (request.timeout ?? DEFAULT_TIMEOUT)
          return decide(ports, wallet, request)
        })
      case 'resend':
        await resendInterrupted(ports, state.ids, request)
        return { name: 'look' }
      case 'pause':
        endIfRehearsal(ports)
        if (Date.now() >= giveUp) throw state.reason
        await sleep(ports.pool.deployment.pollingInterval, request.signal)
        return { name: 'look' }
      case 'merge':
        await settle(ports, state.unsigned, request)
        return { name: 'look' }
      case 'follow':
        return follow(ports, state, request)
      case 'pay':
        return pay(ports, state.unsigned, request)
    }
  }

  let state: SpendState = { name: 'look', isFirst: true }
  while (state.name !== 'done') state = await explained(after(state))
  return state.settled
}
