import type { Progress, SottoContext } from '@sotto/sdk'
import { expose } from 'comlink'
import { errors } from '../errors.js'
import { type Call, type PageApi, toFailure, type WorkerApi } from '../messages.js'
import { coreActions } from './coreActions.js'
import { openContext } from './openContext.js'

/** Shaped like the SDK's actions. Its parameters gain `onProgress` and `signal`, and its result is plain data. */
export type WorkerAction = (context: SottoContext, parameters: never) => unknown

const PROGRESS_INTERVAL = 100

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
export function serveSotto(ownActions: Readonly<Record<string, WorkerAction>> = {}): void {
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
        return { failure: toFailure(error) }
      } finally {
        running.delete(call.id)
      }
    },
    cancel: (id) => running.get(id)?.abort(),
  }
  expose(api)
}
