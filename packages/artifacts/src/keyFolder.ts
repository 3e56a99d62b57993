import { copyFile, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { CircuitArtifacts } from './artifacts.js'
import type { CompiledCircuit } from './compile.js'
import { errors } from './errors.js'
import {
  digestOfBytes,
  digestOfFile,
  readLargeFile,
  replaceFile,
  writeAtomically,
  writeJson,
} from './files.js'
import {
  assertDigest,
  assertHoldsKey,
  createManifest,
  describeManifest,
  type KeyFile,
  type Manifest,
  parseManifest,
} from './manifest.js'
import { verificationKeyOf } from './zkeyHeader.js'

/** The paths of a circuit's files, which match `manifest`. */
export type KeyFiles = { manifest: Manifest; zkey: string; wasm: string }

async function withFile<T>(folder: string, file: string, read: (path: string) => Promise<T>): Promise<T> {
  return read(join(folder, file)).catch((cause: NodeJS.ErrnoException) => {
    const fault = cause.code === 'ENOENT' ? 'does not exist' : `cannot be read (${cause.code})`
    throw errors.KEYS_NOT_FOUND(`${join(folder, file)} ${fault}.`, { file }, { cause })
  })
}

export const readManifest = async (folder: string, circuit: string): Promise<Manifest> =>
  parseManifest(await withFile(folder, `${circuit}.json`, (path) => readFile(path, 'utf8')), circuit)

export async function locateKey(folder: string, circuit: string): Promise<KeyFiles> {
  const manifest = await readManifest(folder, circuit)
  for (const kind of ['zkey', 'wasm'] as const)
    assertDigest(manifest, kind, await withFile(folder, `${circuit}.${kind}`, digestOfFile))
  return { manifest, zkey: join(folder, `${circuit}.zkey`), wasm: join(folder, `${circuit}.wasm`) }
}

export async function loadKey(folder: string, circuit: string): Promise<CircuitArtifacts> {
  const manifest = await readManifest(folder, circuit)
  async function checkedFile(kind: KeyFile): Promise<Uint8Array> {
    const bytes = await withFile(folder, `${circuit}.${kind}`, readLargeFile)
    assertDigest(manifest, kind, digestOfBytes(bytes))
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
  }
  const [zkey, wasm] = await Promise.all([checkedFile('zkey'), checkedFile('wasm')])
  assertHoldsKey(manifest, zkey)
  return { ...describeManifest(manifest), zkey, wasm }
}

export type WriteKeyParameters = {
  folder: string
  circuit: CompiledCircuit
  zkey: Uint8Array
  origin: Manifest['origin']
}

/** The manifest goes last, so a folder that has one has the rest. */
export async function writeKey({ folder, circuit, zkey, origin }: WriteKeyParameters): Promise<Manifest> {
  const { name, digests } = circuit
  const files = { zkey: digestOfBytes(zkey), ...digests }
  const manifest = createManifest({ circuit: name, origin, verificationKey: verificationKeyOf(zkey), files })
  await writeAtomically(join(folder, `${name}.zkey`), zkey)
  if (folder !== circuit.folder)
    await replaceFile(join(folder, `${name}.wasm`), (partial) => copyFile(circuit.wasm, partial))
  await writeJson(join(folder, `${name}.json`), manifest)
  return manifest
}
