import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { errors } from './errors.js'
import { writeAtomically } from './files.js'
import { readManifest, type WriteKeyParameters, writeKey } from './keyFolder.js'
import { describeManifest, type Manifest } from './manifest.js'
import { keyHashOf } from './verificationKey.js'
import { verifierName, verifierSource } from './verifierSource.js'
import { verificationKeyOf } from './zkeyHeader.js'

export const hasKey = (folder: string, circuit: string): boolean =>
  existsSync(join(folder, `${circuit}.json`))

export const writeVerifier = (folder: string, manifest: Manifest): Promise<void> =>
  writeAtomically(
    join(folder, 'verifiers', `${verifierName(manifest.circuit)}.sol`),
    verifierSource(describeManifest(manifest)),
  )

/** Adds a key and its verifier to a folder of keys. It never replaces another key, which nobody could make again. */
export async function publishKey(parameters: WriteKeyParameters): Promise<Manifest> {
  const {
    folder,
    circuit: { name },
    zkey,
  } = parameters
  if (
    hasKey(folder, name) &&
    (await readManifest(folder, name)).keyHash !== keyHashOf(verificationKeyOf(zkey))
  )
    throw errors.KEYS_EXIST(`${folder} already holds another key for ${name}.`, { circuit: name })
  const manifest = await writeKey(parameters)
  await writeVerifier(folder, manifest)
  return manifest
}
