import type { Core } from '../core.js'
import { loadCoreKey } from '../coreKey.js'
import type { Engine } from '../engine.js'
import { parseCount } from '../settings.js'
import { type FindProgram, programCalculator } from '../witness/programCalculator.js'
import { startWasm, wasmCoreOver } from './wasmCore.js'
import { type SpawnWorker, workerCore } from './workerCore.js'

/** Each worker gets its own copy of a key while loading it, so more would cost memory and gain little. */
export const MOST_WORKERS = 4

export type WasmEngineParameters = { spawn: SpawnWorker; threads: number; findProgram?: FindProgram }

/** Shares each key among workers, which need no shared memory. Where none can start, it works in this thread. */
export function wasmEngine({ spawn, threads, findProgram }: WasmEngineParameters): Engine {
  const length = Math.min(parseCount('threads', threads), MOST_WORKERS)
  let started: Promise<Core[]> | undefined
  function cores(): Promise<Core[]> {
    started ??= Promise.all(Array.from({ length }, () => workerCore(spawn))).catch(async () => [
      wasmCoreOver(await startWasm()),
    ])
    return started
  }
  return {
    name: 'wasm',
    loadKey: async (zkey) => loadCoreKey(await cores(), zkey),
    loadCalculator: async (wasm) => programCalculator((await cores())[0]!, wasm, findProgram),
  }
}
