import { createHash } from 'node:crypto'
import type { BlockingCore, Core } from './core.js'
import { nativeCore, supportedForms } from './native/nativeCore.js'
import { blockingWasmCore, localWasmCore, startWasm } from './wasm/wasmCore.js'

/** Whether this is the run under sanitizers, which has nothing to learn from snarkjs or WebAssembly. */
export const sanitizing = process.env.SOTTO_CXXFLAGS?.includes('-fsanitize') ?? false

const forms = await supportedForms()
if (forms.length < 3)
  console.warn(`SKIPPED: the field forms that this processor lacks. It has ${forms.join(', ')}.`)

export const nativeCores = await Promise.all(
  forms.map(async (field) => [field, await nativeCore({ field })] as const),
)

/** Every form of the arithmetic that can run here. */
export const cores: (readonly [string, Core])[] = sanitizing
  ? nativeCores
  : [...nativeCores, ['wasm', await localWasmCore()]]

export const blockingCores: (readonly [string, BlockingCore])[] = sanitizing
  ? nativeCores
  : [...nativeCores, ['wasm', blockingWasmCore(await startWasm())]]

/** Repeatable values below a bound. */
export function seeded(seed: string): (bound: bigint) => bigint {
  let counter = 0
  return (bound) => BigInt(`0x${createHash('sha512').update(`${seed} ${counter++}`).digest('hex')}`) % bound
}
