import type { VerificationKey } from '@sotto/artifacts'
import { keyHashOf } from '@sotto/artifacts/internal'
import { type Prover, type ProverKey, verifyProof } from '@sotto/prover'
import { errors as core } from '../../base/errors.js'
import { type ConnectionOptions, connect } from './connection.js'
import { errors } from './errors.js'
import { schemas } from './schemas.js'

export type RemoteProverOptions = ConnectionOptions & { token: string }

/**
 * Has a relayer make the proofs. It sees each transfer and can link the wallet's spends, but cannot spend or alter
 * anything. Each proof is verified here, under a key whose hash the wallet compares with the vault's.
 */
export function remoteProver({ token, ...options }: RemoteProverOptions): Prover {
  if (!token) throw core.INVALID_ARGUMENT('A remote prover needs a `token`.')
  const remote = connect({ timeout: 120_000, ...options }, token)
  const keys = new Map<string, ProverKey>()
  const pathOf = (circuit: string): string => `/v1/circuits/${encodeURIComponent(circuit)}`

  const key: Prover['key'] = async (circuit, { signal } = {}) => {
    if (!keys.has(circuit)) {
      const answer = await remote.json(pathOf(circuit), schemas.key, { signal })
      const verificationKey = answer.verificationKey as VerificationKey
      keys.set(circuit, {
        development: answer.development,
        verificationKey,
        keyHash: keyHashOf(verificationKey),
      })
    }
    return keys.get(circuit)!
  }

  return {
    name: 'remote',
    key,
    async prove({ circuit, input, onProgress, signal }) {
      const { verificationKey } = await key(circuit, { signal })
      onProgress?.({ step: 'prove', message: 'Proving remotely' })
      const result = await remote.json(`${pathOf(circuit)}/proofs`, schemas.proof, {
        body: { input },
        signal,
      })
      if (!(await verifyProof({ verificationKey, ...result }))) throw errors.REMOTE_PROOF_FALSE()
      return result
    },
  }
}
