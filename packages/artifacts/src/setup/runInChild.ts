import { fork } from 'node:child_process'
import { errors } from '../errors.js'
import type { Jobs } from './child.js'

// Right from `src` as from `dist`.
const CHILD = new URL('../../dist/setup/child.js', import.meta.url)

/**
 * Runs long arithmetic off the event loop. It takes a process because ffjavascript cannot load in a worker
 * thread. The inputs go through a pipe, since they may hold a trapdoor.
 */
export function runInChild<Job extends keyof Jobs>(
  job: Job,
  inputs: Parameters<Jobs[Job]>,
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Job]>>> {
  signal?.throwIfAborted()
  const child = fork(CHILD, {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    signal,
  })
  return new Promise<Awaited<ReturnType<Jobs[Job]>>>((resolve, reject) => {
    const fail = (reason: string): void =>
      reject(
        signal?.aborted ? signal.reason : errors.CIRCUIT_BUILD_FAILED(`Making the key failed: ${reason}`),
      )
    child.on('error', (error) => fail(error.message))
    child.on('exit', (code, cause) => fail(`its process ended with ${cause ?? `code ${code}`}.`))
    child.on('message', ({ result, failure }: { result: never; failure?: string }) =>
      failure === undefined ? resolve(result) : fail(failure),
    )
    child.send({ job, inputs })
  }).finally(() => child.kill())
}
