import { CIRCUIT_NAMES, localArtifacts, type Manifest } from '@sotto/artifacts'
import { circuitInfo, readManifest, wiresOf } from '@sotto/artifacts/internal'
import type { TaskOptions } from '@sotto/protocol'
import { errors } from '../../base/errors.js'
import { type Warning, warning } from '../../base/warnings.js'
import type { DeploymentPlan } from './types.js'

/** A key with no `manifest` is the development key that its generated verifier holds. */
export type CheckedKey = DeploymentPlan['keys'][number] & { manifest?: Manifest }

type CheckKeysParameters = TaskOptions & { folder: string; chainId: number; isLocal: boolean }

const circuitsOf = (keys: CheckedKey[]): string[] => keys.map(({ circuit }) => circuit)

/** Reads each proving key whole: nobody can spend from a vault whose keys are lost or damaged. */
export async function checkKeys({
  folder,
  chainId,
  isLocal,
  onProgress,
  signal,
}: CheckKeysParameters): Promise<{ keys: CheckedKey[]; warnings: Warning[] }> {
  const artifacts = localArtifacts({ keys: folder })
  const keys: CheckedKey[] = []
  for (const circuit of CIRCUIT_NAMES) {
    const manifest = folder ? await readManifest(folder, circuit) : undefined
    const { keyHash } = manifest ?? (await artifacts.describe(circuit))
    keys.push({ circuit, keyHash, origin: manifest?.origin ?? 'development', manifest })
  }
  const forgeable = circuitsOf(keys.filter(({ origin }) => origin === 'development'))
  if (!isLocal && forgeable.length > 0)
    throw errors.DEVELOPMENT_KEYS(
      `Anyone can forge proofs under the development keys${folder ? ` of ${forgeable.join(', ')}` : ''}, and chain ${chainId} is not local.`,
      { circuits: forgeable },
      {
        hint: 'Make keys with `sotto setup fresh --out keys`, or by a ceremony for real money, and name their folder.',
      },
    )

  const strangers: string[] = []
  for (const circuit of folder ? CIRCUIT_NAMES : []) {
    onProgress?.({ step: 'check', message: `Checking the key of ${circuit}` })
    const { zkey } = await artifacts.load(circuit, { signal })
    if (wiresOf(zkey) !== circuitInfo(circuit).wires) strangers.push(circuit)
  }
  const warnings: Warning[] = []
  if (strangers.length > 0)
    warnings.push(
      warning(
        'KEY_OF_OTHER_CIRCUIT',
        `The keys of ${strangers.join(', ')} were made for other circuits than this release's, so funds could be stuck or forged.`,
        { circuits: strangers },
      ),
    )
  const fresh = circuitsOf(keys.filter(({ origin }) => origin === 'fresh'))
  if (!isLocal && fresh.length > 0)
    warnings.push(
      warning('FRESH_KEYS', 'Whoever made a fresh key could forge proofs. Use them on test networks only.', {
        circuits: fresh,
      }),
    )
  return { keys, warnings }
}
