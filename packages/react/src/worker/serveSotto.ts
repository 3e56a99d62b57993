import { useCore } from '@sotto/prover/internal/wallet'
import type { Progress, SottoContext, TokenInfo } from '@sotto/sdk'
import { explainError, formatAmount, getToken } from '@sotto/sdk'
import { wordError } from '@sotto/sdk/internal'
import { expose } from 'comlink'
import type { Address } from 'viem'
import { errors } from '../errors.js'
import { type Call, type PageApi, toFailure, type WorkerApi } from '../messages.js'
import { coreActions } from './coreActions.js'
import { openContext } from './openContext.js'

/** Shaped like the SDK's actions. Its parameters gain `onProgress` and `signal`, and its result is plain data. */
export type WorkerAction = (context: SottoContext, parameters: never) => unknown

export type ServeOptions = {
  /** Writes the amounts in an error's message, which are in whole tokens. Its `facts` stay in base units. */
  showAmount?(amount: bigint, token: TokenInfo): string
}

const PROGRESS_INTERVAL = 100

const plainAmount = (amount: bigint, { decimals, symbol }: TokenInfo): string =>
  `${formatAmount(amount, decimals, { grouped: true })} ${symbol}`

/** A download reports each chunk, which is more often than a page should draw. */
function throttled(report: (progress: Progress) => void): (progress: Progress) => void {
  let last = { message: '', at: 0 }
  return (progress) => {
    const at = performance.now()
    if (progress.message === last.message && at - last.at < PROGRESS_INTERVAL) return
    last = { message: progress.message, at }
    report(progress)
  }
}

/** Call it in a module worker. Scanning, proving and the store then stay off the page's thread. */
export function serveSotto(
  ownActions: Readonly<Record<string, WorkerAction>> = {},
  { showAmount = plainAmount }: ServeOptions = {},
): void {
  // Now, so that it has loaded by the time that a wallet is unlocked.
  useCore()
  const actions = new Map<string, WorkerAction>(Object.entries({ ...coreActions, ...ownActions }))
  const running = new Map<number, AbortController>()
  let page: PageApi
  let contextOf: (call: Call) => SottoContext

  const api: WorkerApi = {
    open(setup, pageApi) {
      page = pageApi
      contextOf = openContext(setup, page)
    },
    async call(call) {
      const controller = new AbortController()
      running.set(call.id, controller)
      try {
        const action = actions.get(call.action)
        if (!action)
          throw errors.WORKER_FAILED(
            `The worker has no action ${call.action}.`,
            {},
            { hint: 'Pass it to serveSotto.' },
          )
        const onProgress = throttled((progress) => page.progress(call.id, progress))
        const parameters = { ...call.parameters, onProgress, signal: controller.signal }
        return { value: await action(contextOf(call), parameters as never) }
      } catch (error) {
        const read = async (token: Address): Promise<TokenInfo> => getToken(contextOf(call), { token })
        return { failure: toFailure(await wordError(explainError(error), read, showAmount)) }
      } finally {
        running.delete(call.id)
      }
    },
    cancel: (id) => running.get(id)?.abort(),
  }
  expose(api)
}
