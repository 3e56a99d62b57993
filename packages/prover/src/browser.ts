import type { Artifacts, VerificationKey } from '@sotto/artifacts'
import { toSnarkjsProof } from './proof.js'
import { createProver, type Prover } from './prover.js'
import { snarkjsEngine, withSnarkjs } from './snarkjsEngine.js'

export type { CircuitInput } from '@sotto/protocol'
export { errors } from './errors.js'
export { fromSnarkjsProof, type Proof, type ProveResult, type SnarkjsProof, toSnarkjsProof } from './proof.js'
export type { ProveParameters, Prover, ProverKey } from './prover.js'

export const snarkjsProver = ({ artifacts }: { artifacts: Artifacts }): Prover =>
  createProver({ engine: snarkjsEngine, artifacts })

export const verifyProof = (p: {
  verificationKey: VerificationKey
  proof: readonly bigint[]
  publicSignals: readonly bigint[]
}): Promise<boolean> =>
  withSnarkjs(({ groth16 }) =>
    groth16.verify(p.verificationKey, p.publicSignals.map(String), toSnarkjsProof(p.proof)),
  )
