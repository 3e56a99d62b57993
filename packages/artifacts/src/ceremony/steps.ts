import { existsSync } from 'node:fs'
import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { CompiledCircuit } from '../compile.js'
import { errors } from '../errors.js'
import { lockFolder } from '../lockFolder.js'
import { type CeremonyOptions, choosePhase2 } from './choosePhase2.js'
import { BEACON_ITERATIONS_LOG2, type Beacon } from './contributions.js'
import { rowsOf } from './phase2.js'
import { inspectPowersOfTau } from './powersOfTau.js'
import { keyPath, openCeremony, recordKey, TRANSCRIPT_FILE, type Transcript } from './transcript.js'

const MAX_NAME_BYTES = 64

function assertName(name: string): void {
  if (name.trim() === '' || Buffer.byteLength(name) > MAX_NAME_BYTES || /\p{C}/u.test(name))
    throw errors.CEREMONY_STEP_REFUSED(
      `A name is 1 to ${MAX_NAME_BYTES} bytes of plain text.`,
      {},
      { hint: 'Give a shorter name.' },
    )
}

export type StartCeremonyParameters = CeremonyOptions & {
  folder: string
  circuit: CompiledCircuit
  ptau: string
}

/** Derives a circuit's first key from a public powers-of-tau file. It holds no secret, and is not yet safe. */
export async function startCeremony({
  folder,
  circuit,
  ptau,
  ...options
}: StartCeremonyParameters): Promise<Transcript> {
  if (existsSync(join(folder, TRANSCRIPT_FILE)))
    throw errors.CEREMONY_STEP_REFUSED(
      `${folder} already holds a ceremony.`,
      {},
      { hint: 'Give each circuit a folder of its own.' },
    )
  const powersOfTau = await inspectPowersOfTau(ptau, rowsOf(circuit), options.signal)
  await (await choosePhase2(options)).start({ circuit, ptau, powersOfTau }, keyPath(folder, 0))
  return recordKey(folder, { circuit: circuit.name, r1cs: circuit.digests.r1cs, powersOfTau }, 0)
}

export type ContributeParameters = CeremonyOptions & { folder: string; name: string }

/** Two steps at once would both build on one key, and the later would erase the earlier. */
async function extend(parameters: ContributeParameters, beacon?: Beacon): Promise<Transcript> {
  const { folder, name, onProgress, signal } = parameters
  assertName(name)
  const lost = new AbortController()
  const release = await lockFolder(folder, {
    onProgress,
    signal,
    waiting: "Waiting for another of this ceremony's steps",
    lockfilePath: join(folder, '.lock'),
    onCompromised: () =>
      lost.abort(errors.CEREMONY_STEP_REFUSED('Another step took the folder over. Run this one again.')),
  }).catch(async (cause: NodeJS.ErrnoException) => {
    if (!cause.syscall) throw cause
    await openCeremony(folder)
    throw errors.KEYS_NOT_WRITTEN(`${folder} cannot be written (${cause.code}).`, { path: folder }, { cause })
  })
  try {
    return await extendAlone(
      { ...parameters, signal: AbortSignal.any([lost.signal, signal ?? []].flat()) },
      beacon,
    )
  } finally {
    await release()
  }
}

async function extendAlone(
  { folder, name, ...options }: ContributeParameters,
  beacon?: Beacon,
): Promise<Transcript> {
  const ceremony = await openCeremony(folder)
  const { transcript } = ceremony
  const { contributions } = transcript
  if (contributions.at(-1)?.beacon) throw errors.CEREMONY_STEP_REFUSED('The beacon has closed this ceremony.')
  if (beacon && contributions.length === 0)
    throw errors.CEREMONY_STEP_REFUSED('A beacon is public, so it needs a secret contribution before it.')
  for (const file of await readdir(folder))
    if (/^(key-\d+\.zkey|transcript\.json)\..*\.partial$/.test(file))
      await rm(join(folder, file), { force: true })
  const phase2 = await choosePhase2(options)
  options.onProgress?.({ step: 'ceremony', message: `Contributing to the key of ${transcript.circuit}` })
  await phase2.extend(ceremony, { name, beacon }, keyPath(folder, contributions.length + 1))
  options.signal?.throwIfAborted()
  return recordKey(folder, transcript, contributions.length + 1)
}

/** Mixes a secret from the system's random source into the key. The secret is never stored. */
export const contributeToCeremony = (parameters: ContributeParameters): Promise<Transcript> =>
  extend(parameters)

export type CloseCeremonyParameters = ContributeParameters & {
  /** A public random value in hex, such as the hash of a block that was named before it existed. */
  hash: string
  iterationsLog2?: number
}

/** Ends the ceremony with a beacon. `name` says where its value comes from. */
export async function closeCeremony(parameters: CloseCeremonyParameters): Promise<Transcript> {
  const { least, most } = BEACON_ITERATIONS_LOG2
  const { iterationsLog2 = least } = parameters
  const hash = parameters.hash.trim().toLowerCase().replace(/^0x/, '')
  const hint = 'Give a public random value that was chosen in advance, such as the hash of a future block.'
  if (!/^([0-9a-f]{2}){32,128}$/.test(hash))
    throw errors.CEREMONY_STEP_REFUSED("A beacon's value is 32 to 128 bytes in hex.", {}, { hint })
  if (!Number.isInteger(iterationsLog2) || iterationsLog2 < least || iterationsLog2 > most)
    throw errors.CEREMONY_STEP_REFUSED(`A beacon is hashed 2^${least} to 2^${most} times.`)
  return extend(parameters, { hash, iterationsLog2 })
}
