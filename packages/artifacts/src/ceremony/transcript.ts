import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { errors } from '../errors.js'
import { digestOfBytes, writeJson } from '../files.js'
import type { FileDigest } from '../manifest.js'
import { type Contribution, contributionsOf } from './contributions.js'

const VERSION = 1
export const TRANSCRIPT_FILE = 'transcript.json'

/** What a ceremony has done so far. `powersOfTau` is the BLAKE2b-512 by which public files are known. */
export type Transcript = {
  version: typeof VERSION
  circuit: string
  r1cs: FileDigest
  powersOfTau: string
  zkey: FileDigest
  contributions: Contribution[]
}

/** The key after `count` contributions. */
export const keyPath = (folder: string, count: number): string => join(folder, `key-${count}.zkey`)

/** `zkey` is the path of the latest key, and `bytes` are what it held when it was compared with the transcript. */
export type OpenedCeremony = { transcript: Transcript; zkey: string; bytes: Uint8Array }

/** Reads a ceremony's folder, and checks that its transcript describes its key. */
export async function openCeremony(folder: string): Promise<OpenedCeremony> {
  const read = (path: string): Promise<Buffer> =>
    readFile(path).catch((cause: NodeJS.ErrnoException) => {
      const hint = 'Give the folder that `sotto ceremony start` wrote, with all of its files.'
      throw errors.CEREMONY_INVALID(`${path} cannot be read (${cause.code}).`, {}, { cause, hint })
    })
  const transcript = parseTranscript(new TextDecoder().decode(await read(join(folder, TRANSCRIPT_FILE))))
  const zkey = keyPath(folder, transcript.contributions.length)
  const bytes = await read(zkey)
  if (!isDeepStrictEqual(digestOfBytes(bytes), transcript.zkey))
    throw errors.CEREMONY_INVALID(`${zkey} does not have the hash that the transcript gives.`)
  if (!isDeepStrictEqual(contributionsOf(bytes), transcript.contributions))
    throw errors.CEREMONY_INVALID('The transcript lists other contributions than the key holds.')
  return { transcript, zkey, bytes }
}

function parseTranscript(text: string): Transcript {
  try {
    const transcript: Transcript = JSON.parse(text)
    const { version, circuit, contributions } = transcript
    if (version === VERSION && typeof circuit === 'string' && Array.isArray(contributions)) return transcript
  } catch {
    // The one error below covers it.
  }
  throw errors.CEREMONY_INVALID(`${TRANSCRIPT_FILE} is not a ceremony's transcript of version ${VERSION}.`)
}

/** Moves the ceremony on to the key with `count` contributions. Until the transcript lands, the last key stands. */
export async function recordKey(
  folder: string,
  { circuit, r1cs, powersOfTau }: Pick<Transcript, 'circuit' | 'r1cs' | 'powersOfTau'>,
  count: number,
): Promise<Transcript> {
  const bytes = await readFile(keyPath(folder, count))
  const zkey = digestOfBytes(bytes)
  const transcript: Transcript = {
    version: VERSION,
    circuit,
    r1cs,
    powersOfTau,
    zkey,
    contributions: contributionsOf(bytes),
  }
  await writeJson(join(folder, TRANSCRIPT_FILE), transcript)
  await rm(keyPath(folder, count - 1), { force: true })
  return transcript
}
