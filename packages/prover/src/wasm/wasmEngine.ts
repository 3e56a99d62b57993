import type { Core } from '../core.js'
import { loadCoreKey } from '../coreKey.js'
import type { Engine } from '../engine.js'
import { parseCount } from '../settings.js'
import { loadCircomCalculator } from '../witness/circomCalculator.js'
import { startWasm, wasmCoreOver } from './wasmCore.js'
import { type SpawnWorker, workerCore } from './workerCore.js'

/** Each worker gets its own copy of a key while loading it, so more would cost memory and gain little. */
export const MOST_WORKERS = 4

/** Shares each key among workers, which need no shared memory. Where none can start, it works in this thread. */
export function wasmEngine({ spawn, threads }: { spawn: SpawnWorker; threads: number }): Engine {
  const length = Math.min(parseCount('threads', threads), MOST_WORKERS)
  let cores: Promise<Core[]> | undefined
  return {
    name: 'wasm',
    loadCalculator: loadCircomCalculator,
    async loadKey(zkey) {
      cores ??= Promise.all(Array.from({ length }, () => workerCore(spawn))).catch(async () => [
        wasmCoreOver(await startWasm()),
      ])
      return loadCoreKey(await cores, zkey)
    },
  }
}
