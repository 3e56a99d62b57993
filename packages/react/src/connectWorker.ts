import type { SottoError, TaskOptions } from '@sotto/sdk'
import { proxy, wrap } from 'comlink'
import type { Config } from 'wagmi'
import { getConnection } from 'wagmi/actions'
import type { ActionName, ActionParameters, ActionResult } from './actions.js'
import { errors } from './errors.js'
import { openReply, type PageApi, type WalletRequest, type WorkerApi, type WorkerSetup } from './messages.js'

export type SottoWorker = {
  /** Names this worker in query keys, so that no wallet sees another's cached answers. */
  readonly id: number
  call<Name extends ActionName>(
    action: Name,
    parameters: ActionParameters<Name>,
    options?: TaskOptions,
  ): Promise<ActionResult<Name>>
  /** Ends the worker, and with it its copy of the keys. A later call starts another. */
  stop(): void
}

export type ConnectWorkerParameters = {
  createWorker: () => Worker
  setup: WorkerSetup
  wagmi: Config
  onWarning: (message: string) => void
}

let lastId = 0

async function askWallet(wagmi: Config, request: WalletRequest): ReturnType<PageApi['request']> {
  try {
    const provider = await getConnection(wagmi).connector?.getProvider()
    if (!provider) return { failure: { code: 4900, message: 'No account is connected.' } }
    return { value: await (provider as { request(request: WalletRequest): unknown }).request(request) }
  } catch (error) {
    const { code, message = 'The wallet failed.' } = (error ?? {}) as { code?: number; message?: string }
    return { failure: { code, message } }
  }
}

/** The page's end of a worker, which starts at the first call. */
export function connectWorker({
  createWorker,
  setup,
  wagmi,
  onWarning,
}: ConnectWorkerParameters): SottoWorker {
  const pending = new Map<number, TaskOptions & { reject(error: SottoError): void }>()
  let started: ReturnType<typeof start> | undefined

  function end(why: SottoError): void {
    started?.worker.terminate()
    started = undefined
    for (const { reject } of pending.values()) reject(why)
  }

  function start() {
    const worker = createWorker()
    worker.addEventListener('error', () => end(errors.WORKER_FAILED()))
    const api = wrap<WorkerApi>(worker)
    const page: PageApi = {
      progress: (id, progress) => pending.get(id)?.onProgress?.(progress),
      warn: onWarning,
      request: (request) => askWallet(wagmi, request),
    }
    api.open(setup, proxy(page)).catch(() => end(errors.WORKER_FAILED()))
    return { worker, api }
  }

  return {
    id: ++lastId,
    async call(action, { relayed = true, maxFee, ...parameters }, { onProgress, signal } = {}) {
      signal?.throwIfAborted()
      started ??= start()
      const { api } = started
      const id = ++lastId
      const cancel = (): void => void api.cancel(id)
      signal?.addEventListener('abort', cancel)
      try {
        return await new Promise<never>((resolve, reject) => {
          pending.set(id, { onProgress, reject })
          const call = { id, action, parameters, relayed, maxFee, account: getConnection(wagmi).address }
          api
            .call(call)
            .then((reply) => resolve(openReply(reply) as never))
            .catch(reject)
        })
      } finally {
        pending.delete(id)
        signal?.removeEventListener('abort', cancel)
      }
    },
    stop: () => end(errors.WORKER_STOPPED()),
  }
}
