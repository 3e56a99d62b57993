import { isSottoError, type TaskOptions } from '@sotto/protocol'
import type { Core } from './core.js'
import { loadCoreKey } from './coreKey.js'
import type { Engine } from './engine.js'
import { chooseThreads, type NativeOptions, nativeCore } from './native/nativeCore.js'
import { parseChoice } from './settings.js'
import { snarkjsEngine } from './snarkjsEngine.js'
import { spawnInNode } from './wasm/spawnInNode.js'
import { localWasmCore } from './wasm/wasmCore.js'
import { wasmEngine } from './wasm/wasmEngine.js'
import { cachedProgram } from './witness/cachedProgram.js'
import { programCalculator } from './witness/programCalculator.js'

export const PROVER_NAMES = ['native', 'wasm', 'snarkjs'] as const
export type ProverName = (typeof PROVER_NAMES)[number]

export function namedEngine(name: ProverName, options: NativeOptions = {}): Engine {
  if (name === 'snarkjs') return snarkjsEngine
  if (name === 'wasm')
    return wasmEngine({
      spawn: spawnInNode,
      threads: chooseThreads(options.threads),
      findProgram: cachedProgram,
    })
  return {
    name,
    loadCalculator: async (wasm, task) =>
      programCalculator(await nativeCore({ ...options, ...task }), wasm, cachedProgram),
    loadKey: async (zkey, task) => loadCoreKey([await nativeCore({ ...options, ...task })], zkey),
  }
}

const forcedName = (): ProverName | undefined =>
  parseChoice('SOTTO_PROVER', process.env.SOTTO_PROVER, PROVER_NAMES)

let warned = false

/** The prover that SOTTO_PROVER names, or else the fastest that can run here. */
export async function chooseProver(task: TaskOptions = {}): Promise<ProverName> {
  const forced = forcedName()
  if (forced) return forced
  try {
    await nativeCore(task)
    return 'native'
  } catch (error) {
    if (!isSottoError(error, 'PROVER_UNAVAILABLE')) throw error
    const name = await localWasmCore().then(
      () => 'wasm' as const,
      () => 'snarkjs' as const,
    )
    const message = `${error.message} Using the slower ${name} prover. Set SOTTO_PROVER=${name} to hide this.`
    if (!warned) process.emitWarning(message, { type: 'SottoWarning', code: 'PROVER_FALLBACK' })
    warned = true
    return name
  }
}

/** The core for verifying and for making keys. */
export const chooseCore = async (): Promise<Core> =>
  (await chooseProver()) === 'native' ? nativeCore() : localWasmCore()

/** Chooses when it is first used, since that may mean compiling. Until then it goes by the name it hopes for. */
export function defaultEngine(): Engine {
  let name = forcedName() ?? 'native'
  let chosen: Promise<Engine> | undefined
  function choose(task?: TaskOptions): Promise<Engine> {
    chosen ??= chooseProver(task).then((choice) => {
      name = choice
      return namedEngine(choice)
    })
    return chosen
  }
  return {
    get name() {
      return name
    },
    loadKey: async (zkey, task) => (await choose(task)).loadKey(zkey, task),
    loadCalculator: async (wasm, task) => (await choose(task)).loadCalculator(wasm, task),
  }
}
