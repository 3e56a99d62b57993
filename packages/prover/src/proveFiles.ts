import { readLargeFile } from '@sotto/artifacts/internal'
import type { TaskOptions } from '@sotto/protocol'
import { errors } from './errors.js'
import { chooseProver, namedEngine, PROVER_NAMES, type ProverName } from './nodeEngines.js'
import { type ProveResult, type SnarkjsProof, toSnarkjsProof } from './proof.js'
import { parseChoice, parseCount } from './settings.js'

const MOST_REPEATS = 10_000

export type ProveFilesParameters = TaskOptions & {
  /** The path of any snarkjs Groth16 key for BN254. */
  zkey: string
  /** The path of a `.wtns` file. */
  witness: string
  prover?: ProverName
  repeat?: number
}

export type ProveFilesResult = {
  proof: SnarkjsProof
  publicSignals: string[]
  prover: ProverName
  /** The time of each proof, with the key already loaded. */
  milliseconds: number[]
}

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ERR_FS_FILE_TOO_LARGE: 'it is over the limit of 2 GiB',
}

const read = (path: string, error: typeof errors.WITNESS_INVALID): Promise<Uint8Array> =>
  readLargeFile(path).catch((cause: NodeJS.ErrnoException) => {
    const message = `${JSON.stringify(path)} cannot be read: ${reasons[cause.code!] ?? cause.code}.`
    throw error(
      message,
      { path },
      { cause, hint: 'Give the path of the .zkey file, then that of the .wtns file.' },
    )
  })

/** Proves a witness file under a key file, and gives the last proof as snarkjs would write it. */
export async function proveFiles(parameters: ProveFilesParameters): Promise<ProveFilesResult> {
  const { onProgress, signal } = parameters
  const total = parseCount('repeat', parameters.repeat ?? 1, MOST_REPEATS)
  const named = parseChoice('prover', parameters.prover, PROVER_NAMES)
  const witness = await read(parameters.witness, errors.WITNESS_INVALID)
  try {
    // The key is read while the prover is found.
    const zkey = read(parameters.zkey, errors.PROVING_KEY_INVALID)
    zkey.catch(() => {})
    const prover = named ?? (await chooseProver({ onProgress }))
    const key = await namedEngine(prover).loadKey(await zkey, {
      onProgress,
    })
    const milliseconds: number[] = []
    let result: ProveResult
    do {
      onProgress?.({ step: 'prove', message: 'Proving', done: milliseconds.length, total })
      const started = performance.now()
      result = await key.prove(witness, signal)
      milliseconds.push(performance.now() - started)
    } while (milliseconds.length < total)
    return {
      proof: toSnarkjsProof(result.proof),
      publicSignals: result.publicSignals.map(String),
      prover,
      milliseconds,
    }
  } finally {
    witness.fill(0)
  }
}
