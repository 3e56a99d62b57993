import { type Hex, isError, toHex, toWord } from '@sotto/protocol/internal'
import type { KeyDescription } from './artifacts.js'
import { isDevelopmentKey, type Slots, slotsOf } from './circuits.js'
import { errors } from './errors.js'
import { assertSoundKey, keyHashOf, keyWords, type VerificationKey } from './verificationKey.js'
import { verificationKeyOf } from './zkeyHeader.js'

const VERSION = 1
const ORIGINS = ['development', 'fresh', 'ceremony'] as const
const MAX_FILE_BYTES = 2 ** 30

export type FileDigest = { bytes: number; sha256: string }
export type KeyFile = 'zkey' | 'wasm'

/** `NAME.json`, beside `NAME.zkey` and `NAME.wasm`. `keyWords` and the slots are the verifier's arguments. */
export type Manifest = Slots & {
  version: typeof VERSION
  circuit: string
  origin: (typeof ORIGINS)[number]
  keyHash: Hex
  keyWords: Hex[]
  verificationKey: VerificationKey
  files: Record<KeyFile | 'r1cs', FileDigest>
}

type ManifestParameters = Pick<Manifest, 'circuit' | 'origin' | 'verificationKey' | 'files'>

export function createManifest({ circuit, origin, verificationKey, files }: ManifestParameters): Manifest {
  assertSoundKey(verificationKey, circuit)
  return {
    version: VERSION,
    circuit,
    origin: isDevelopmentKey(verificationKey) ? 'development' : origin,
    ...slotsOf(circuit),
    keyHash: keyHashOf(verificationKey),
    keyWords: keyWords(verificationKey).map((word) => toHex(toWord(word))),
    verificationKey,
    files,
  }
}

const isDigest = ({ bytes, sha256 }: FileDigest): boolean =>
  Number.isInteger(bytes) && bytes > 0 && bytes <= MAX_FILE_BYTES && /^[0-9a-f]{64}$/.test(sha256)

/** Recomputes every field that follows from the key, and refuses a manifest that disagrees. */
export function parseManifest(text: string, circuit: string): Manifest {
  const damaged = (fault: string, cause?: unknown): Error =>
    errors.KEYS_DAMAGED(`The manifest of ${circuit} ${fault}.`, { circuit }, { cause })
  try {
    const claimed: Manifest = JSON.parse(text.replace(/^\uFEFF/, ''))
    if (claimed.version !== VERSION) throw damaged(`is not of version ${VERSION}`)
    if (claimed.circuit !== circuit) throw damaged('is for another circuit')
    if (!ORIGINS.includes(claimed.origin)) throw damaged('names no known origin')
    if (![claimed.files.zkey, claimed.files.wasm, claimed.files.r1cs].every(isDigest))
      throw damaged("lacks a file's size or hash")
    const manifest = createManifest(claimed)
    const derived = ['origin', 'keyHash', 'keyWords', 'inputs', 'outputs', 'auditLength'] as const
    const wrong = derived.find((field) => String(claimed[field]) !== String(manifest[field]))
    if (wrong) throw damaged(`gives a value of ${wrong} that does not belong to its key`)
    return manifest
  } catch (error) {
    throw isError(error, 'KEYS_DAMAGED', 'KEY_UNSOUND') ? error : damaged('cannot be read', error)
  }
}

export const describeManifest = ({
  circuit,
  verificationKey,
  keyHash,
  origin,
}: Manifest): KeyDescription => ({
  name: circuit,
  verificationKey,
  keyHash,
  development: origin === 'development',
})

export function assertDigest({ circuit, files }: Manifest, file: KeyFile, actual: FileDigest): void {
  const expected = files[file]
  if (actual.bytes === expected.bytes && actual.sha256 === expected.sha256) return
  const fault =
    actual.bytes === expected.bytes ? 'another hash' : `${actual.bytes} bytes, not ${expected.bytes}`
  throw errors.KEYS_DAMAGED(`${circuit}.${file} does not match its manifest: it has ${fault}.`, {
    circuit,
    file,
  })
}

export function assertHoldsKey({ circuit, keyHash }: Manifest, zkey: Uint8Array): void {
  if (keyHashOf(verificationKeyOf(zkey)) !== keyHash)
    throw errors.KEYS_DAMAGED(`${circuit}.zkey holds another key than its manifest.`, {
      circuit,
      file: 'zkey',
    })
}
