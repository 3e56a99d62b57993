// The core under a wallet in Node. For Sotto's own packages. Nothing here is promised.
import { createRequire } from 'node:module'
import { type Arithmetic, pureArithmetic, useArithmetic } from '@sotto/protocol/internal'
import { builtCore, type NativeCore } from '../native/nativeCore.js'
import { MOST_THREADS } from '../settings.js'
import { blockingWasmCore, startWasmNow } from '../wasm/wasmCore.js'
import { coreArithmetic } from './coreArithmetic.js'
import { type Scan, scanOn } from './scanOn.js'

let native: Arithmetic | undefined
let otherwise: Arithmetic | undefined

const findNative = (threads?: number): NativeCore | undefined =>
  ['wasm', 'snarkjs'].includes(process.env.SOTTO_PROVER ?? '') ? undefined : builtCore(threads)

function startOtherwise(): Arithmetic {
  if (process.env.SOTTO_PROVER === 'snarkjs') return pureArithmetic
  try {
    // The path holds from src as from dist.
    const { MODULE_BASE64 } = createRequire(import.meta.url)('../../dist/wasm/module.generated.js')
    return coreArithmetic(blockingWasmCore(startWasmNow(Buffer.from(MODULE_BASE64, 'base64'))))
  } catch {
    return pureArithmetic
  }
}

/** The addon takes over from WebAssembly as soon as a first proof has had it compiled. */
function fastest(): Arithmetic {
  if (native) return native
  const core = findNative()
  if (core) native = coreArithmetic(core)
  else otherwise ??= startOtherwise()
  return (native ?? otherwise)!
}

/**
 * Has `@sotto/protocol` compute on the addon if that is in the cache, or else in WebAssembly, or else in JavaScript.
 * Nothing is loaded before the first hash, and nothing is ever compiled from C++.
 */
export const useCore = (): void => useArithmetic(fastest)

/** Trial decryption on the addon, or nothing if it is not in the cache. One thread means the caller's. */
export async function coreScan({ threads = 1 }: { threads?: number } = {}): Promise<Scan | undefined> {
  // With IFMA the caller decodes a page no faster than one thread scans it, so the caller keeps a core.
  const helpers = findNative()?.field === 'ifma' ? threads - 1 : threads
  const core = findNative(Math.max(1, Math.min(Math.floor(helpers), MOST_THREADS)))
  return core && scanOn(threads > 1 ? core : { callNow: core.callNow })
}
