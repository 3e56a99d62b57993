import type { TaskOptions } from '@sotto/protocol'
import type { Artifacts, CircuitArtifacts, KeyDescription, MultiplyFixedBase } from './artifacts.js'
import { type CircuitName, developmentKeyOf, parseCircuitName } from './circuits.js'
import { cacheFolderOf, compileCircuit } from './compile.js'
import { openDevelopmentKey } from './developmentKey.js'
import { errors } from './errors.js'
import { type KeyFiles, loadKey, locateKey, readManifest } from './keyFolder.js'
import { describeManifest } from './manifest.js'
import { readSources, sourceHashOf } from './sources.js'
import { keyHashOf } from './verificationKey.js'

export type LocalArtifactsParameters = {
  /** Where circuits and development keys are built. Defaults to SOTTO_CACHE, then the user's cache folder. */
  cache?: string
  /** A folder of fresh or ceremony keys. Defaults to SOTTO_KEYS. With one, development keys are never used. */
  keys?: string
  multiplyFixedBase?: MultiplyFixedBase
}

export type LocalArtifacts = Artifacts & {
  /** As `load`, but gives checked paths instead of bytes. */
  locate(circuit: string, options?: TaskOptions): Promise<KeyFiles>
}

function describeDevelopmentKey(name: CircuitName): KeyDescription {
  const { verificationKey } = developmentKeyOf(name)
  return { name, verificationKey, keyHash: keyHashOf(verificationKey), development: true }
}

/** Keys from a folder, or else development keys, which are built on first need. */
export function localArtifacts(parameters: LocalArtifactsParameters = {}): LocalArtifacts {
  const { cache, keys = process.env.SOTTO_KEYS, multiplyFixedBase } = parameters

  async function open<T>(
    circuit: string,
    read: (folder: string, name: string) => Promise<T>,
    options: TaskOptions = {},
  ): Promise<T> {
    const name = parseCircuitName(circuit)
    options.signal?.throwIfAborted()
    if (keys) return read(keys, name)
    const compiled = await compileCircuit(name, { ...options, cache })
    const opened = await openDevelopmentKey(compiled, read, { ...options, multiplyFixedBase })
    if ((await readManifest(compiled.folder, name)).keyHash === describeDevelopmentKey(name).keyHash)
      return opened
    const hint = 'The circuit has changed. Run `make verifiers`, and deploy again.'
    throw errors.CIRCUIT_BUILD_FAILED(
      `The key of ${name} is not the one in its verifier.`,
      { circuit },
      { hint },
    )
  }

  /** A development key that is in the cache, whole. It takes no look at the constraints, which a proof does not use. */
  async function loadBuilt(circuit: string, options?: TaskOptions): Promise<CircuitArtifacts | undefined> {
    if (keys) return undefined
    const name = parseCircuitName(circuit)
    options?.signal?.throwIfAborted()
    const folder = cacheFolderOf(name, sourceHashOf(readSources(name)), cache)
    const built = await loadKey(folder, name).catch(() => undefined)
    return built?.keyHash === describeDevelopmentKey(name).keyHash ? built : undefined
  }

  return {
    load: async (circuit, options) => (await loadBuilt(circuit, options)) ?? open(circuit, loadKey, options),
    locate: (circuit, options) => open(circuit, locateKey, options),
    async describe(circuit) {
      const name = parseCircuitName(circuit)
      return keys ? describeManifest(await readManifest(keys, name)) : describeDevelopmentKey(name)
    },
  }
}
