import type { CompiledCircuit } from './compile.js'
import { errors } from './errors.js'
import { locateKey } from './keyFolder.js'
import type { Manifest } from './manifest.js'
import { hasKey, publishKey, writeVerifier } from './publishKey.js'
import { type MakeZkeyOptions, makeZkey } from './setup/makeZkey.js'
import { randomTrapdoor } from './setup/trapdoor.js'

export type MakeFreshKeyParameters = MakeZkeyOptions & { circuit: CompiledCircuit; out: string }

/**
 * Adds a key from a random trapdoor to the folder of keys `out`. The trapdoor is never stored, but others must
 * trust that, so the key is for test networks. A fresh key that is there already is checked and kept.
 */
export async function makeFreshKey({
  circuit,
  out,
  ...options
}: MakeFreshKeyParameters): Promise<{ manifest: Manifest; kept: boolean }> {
  if (!hasKey(out, circuit.name)) {
    const zkey = await makeZkey(circuit, randomTrapdoor(), options)
    return { manifest: await publishKey({ folder: out, circuit, zkey, origin: 'fresh' }), kept: false }
  }
  const { manifest } = await locateKey(out, circuit.name)
  if (manifest.origin !== 'fresh' || manifest.files.r1cs.sha256 !== circuit.digests.r1cs.sha256)
    throw errors.KEYS_EXIST(`${out} already holds another kind or version of key for ${circuit.name}.`, {
      circuit: circuit.name,
    })
  await writeVerifier(out, manifest)
  return { manifest, kept: true }
}
