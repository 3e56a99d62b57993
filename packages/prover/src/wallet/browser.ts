// The core under a wallet, where there is only WebAssembly. For Sotto's own packages. Nothing here is promised.
import { useArithmetic } from '@sotto/protocol/internal'
import type { BlockingCore } from '../core.js'
import { blockingWasmCore, startWasm } from '../wasm/wasmCore.js'
import { coreArithmetic } from './coreArithmetic.js'
import { type Scan, scanOn } from './scanOn.js'

let loading: Promise<BlockingCore | undefined> | undefined

function load(): Promise<BlockingCore | undefined> {
  loading ??= startWasm().then(
    (send) => {
      const core = blockingWasmCore(send)
      const fast = coreArithmetic(core)
      useArithmetic(() => fast)
      return core
    },
    () => undefined,
  )
  return loading
}

/** Has `@sotto/protocol` compute on the core once that has loaded. Until then, or if it cannot, JavaScript does. */
export const useCore = (): void => void load()

/** Trial decryption on the core, or nothing where it cannot start. */
export async function coreScan(_options?: { threads?: number }): Promise<Scan | undefined> {
  const core = await load()
  return core && scanOn(core)
}
