import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { type CompiledCircuit, compileCircuit } from '../compile.js'
import { errors } from '../errors.js'
import { writeJson } from '../files.js'
import type { Manifest } from '../manifest.js'
import { publishKey } from '../publishKey.js'
import { type CeremonyOptions, choosePhase2 } from './choosePhase2.js'
import { BEACON_ITERATIONS_LOG2 } from './contributions.js'
import { rowsOf } from './phase2.js'
import { inspectPowersOfTau } from './powersOfTau.js'
import { type OpenedCeremony, openCeremony, type Transcript } from './transcript.js'

export type VerifyCeremonyParameters = CeremonyOptions & {
  folder: string
  ptau: string
  /** Defaults to the circuit that the transcript names, compiled from this installation's sources. */
  circuit?: CompiledCircuit
}

async function verify(
  ceremony: OpenedCeremony,
  parameters: VerifyCeremonyParameters,
): Promise<CompiledCircuit> {
  const { transcript } = ceremony
  const { ptau, onProgress, signal } = parameters
  const circuit = parameters.circuit ?? (await compileCircuit(transcript.circuit, { onProgress, signal }))
  if (!isDeepStrictEqual(circuit.digests.r1cs, transcript.r1cs))
    throw errors.CEREMONY_INVALID(
      `The ceremony is for other constraints than this version's ${circuit.name}.`,
    )
  if ((await inspectPowersOfTau(ptau, rowsOf(circuit), signal)) !== transcript.powersOfTau)
    throw errors.POWERS_OF_TAU_INVALID(
      `${ptau} is not the file that the ceremony started from.`,
      {},
      { hint: "Use the file whose BLAKE2b-512 is the transcript's `powersOfTau`." },
    )
  if (
    transcript.contributions.some(
      ({ beacon }) => beacon && beacon.iterationsLog2 > BEACON_ITERATIONS_LOG2.most,
    )
  )
    throw errors.CEREMONY_INVALID(`A beacon is hashed more than 2^${BEACON_ITERATIONS_LOG2.most} times.`)

  const phase2 = await choosePhase2(parameters)
  await phase2.verify({ circuit, ptau, powersOfTau: transcript.powersOfTau }, ceremony)
  return circuit
}

/** Checks that the key follows from the circuit, the powers of tau and exactly the contributions listed. */
export async function verifyCeremony(parameters: VerifyCeremonyParameters): Promise<Transcript> {
  const ceremony = await openCeremony(parameters.folder)
  await verify(ceremony, parameters)
  return ceremony.transcript
}

/** Verifies a closed ceremony, and adds its key, verifier and transcript to the folder of keys `out`. */
export async function exportCeremony(
  parameters: VerifyCeremonyParameters & { out: string },
): Promise<Manifest> {
  const ceremony = await openCeremony(parameters.folder)
  const { contributions } = ceremony.transcript
  if (contributions.every(({ beacon }) => beacon))
    throw errors.KEY_UNSOUND('The key has had no secret contribution, so anyone can forge under it.')
  if (!contributions.at(-1)?.beacon) throw errors.CEREMONY_STEP_REFUSED('The ceremony has no beacon yet.')
  const circuit = await verify(ceremony, parameters)
  const { out } = parameters
  const manifest = await publishKey({
    folder: out,
    circuit,
    zkey: ceremony.bytes,
    origin: 'ceremony',
  })
  await writeJson(join(out, `${circuit.name}.transcript.json`), ceremony.transcript)
  return manifest
}
