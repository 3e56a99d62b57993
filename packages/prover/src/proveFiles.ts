import { readFile } from 'node:fs/promises'
import type { TaskOptions } from '@sotto/protocol'
import { type SnarkjsProof, toSnarkjsProof } from './proof.js'
import { snarkjsEngine } from './snarkjsEngine.js'

export type ProverName = 'native' | 'wasm' | 'snarkjs'
export type ProveFilesParameters = {
  zkey: string
  witness: string
  prover?: ProverName
  repeat?: number
} & TaskOptions
export type ProveFilesResult = {
  proof: SnarkjsProof
  publicSignals: string[]
  prover: string
  milliseconds: number[]
}

export async function proveFiles(p: ProveFilesParameters): Promise<ProveFilesResult> {
  const key = await snarkjsEngine.loadKey(await readFile(p.zkey))
  const started = performance.now()
  const { proof, publicSignals } = await key.prove(await readFile(p.witness), p.signal)
  return {
    proof: toSnarkjsProof(proof),
    publicSignals: publicSignals.map(String),
    prover: 'snarkjs',
    milliseconds: [performance.now() - started],
  }
}
