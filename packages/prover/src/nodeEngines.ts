import type { SottoError, TaskOptions } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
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

export const forcedName = (): ProverName | undefined =>
  parseChoice('SOTTO_PROVER', process.env.SOTTO_PROVER, PROVER_NAMES)

/** A handler that takes another way where a prover cannot run here, and passes any other error on. */
export const ifUnavailable =
  <T>(otherwise: (error: SottoError) => T) =>
  (error: unknown): T => {
    if (isError(error, 'PROVER_UNAVAILABLE')) return otherwise(error)
    throw error
  }

let warned = false

async function fallBack({ message }: SottoError): Promise<ProverName> {
  const name = await localWasmCore().then(
    () => 'wasm' as const,
    () => 'snarkjs' as const,
  )
  const warning = `${message} Using the slower ${name} prover. Set SOTTO_PROVER=${name} to hide this.`
  if (!warned) process.emitWarning(warning, { type: 'SottoWarning', code: 'PROVER_FALLBACK' })
  warned = true
  return name
}

/** The prover that SOTTO_PROVER names, or else the fastest that can run here. */
export const chooseProver = async (task?: TaskOptions): Promise<ProverName> =>
  forcedName() ?? nativeCore(task).then(() => 'native' as const, ifUnavailable(fallBack))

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
