import { isError } from '@sotto/protocol/internal'
import { buildOnce } from './cache.js'
import type { CompiledCircuit } from './compile.js'
import { writeKey } from './keyFolder.js'
import { type MakeZkeyOptions, makeZkey } from './setup/makeZkey.js'
import { developmentTrapdoor } from './setup/trapdoor.js'

/** Opens a circuit's development key with `open`, and first builds it if it is missing or damaged. */
export function openDevelopmentKey<T>(
  circuit: CompiledCircuit,
  open: (folder: string, name: string) => Promise<T>,
  options: MakeZkeyOptions = {},
): Promise<T> {
  const { folder, name } = circuit
  const { onProgress, signal } = options
  let damage: string | undefined
  return buildOnce({
    folder,
    onProgress,
    signal,
    find: () =>
      open(folder, name).catch((error: unknown) => {
        damage = isError(error, 'KEYS_DAMAGED') ? error.message : undefined
        return undefined
      }),
    async build() {
      if (damage) onProgress?.({ step: 'repair', message: `${damage} Building it again.` })
      const zkey = await makeZkey(circuit, developmentTrapdoor(name), options)
      await writeKey({ folder, circuit, zkey, origin: 'development' })
      return open(folder, name)
    },
  })
}
