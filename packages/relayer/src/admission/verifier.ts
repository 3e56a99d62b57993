import {
  foldStatement,
  type Hex,
  type Operation,
  type Point,
  SHAPES,
  statementWords,
} from '@sotto/protocol/internal'
import { defaultArtifacts, verifyProof } from '@sotto/prover'
import { policyEngineAbi, verifierAbi } from '@sotto/sdk/abis'
import type { RelayerInfo } from '@sotto/sdk/relayer'
import { relayerErrors as errors } from '@sotto/sdk/relayer/wire'
import { getContract } from 'viem'
import { requireShape } from '../fees/cost.js'
import { remember } from '../remember.js'
import type { Service } from '../service.js'

export type Verifier = {
  circuits(): Promise<RelayerInfo['circuits']>
  /** Refuses a false proof at no cost to the node. One under a key that is not here is left to the simulation. */
  verify(operation: Operation, digest: Hex): Promise<void>
}

const CIRCUITS_MS = 60_000

export function openVerifier({ vault, node }: Service): Verifier {
  const artifacts = defaultArtifacts()
  const localKey = remember(CIRCUITS_MS, (name: string) => artifacts.describe(name).catch(() => undefined))

  const circuits = remember(CIRCUITS_MS, async () =>
    Promise.all(
      (await vault.read.circuits()).map(async ({ id, verifier, active, inputs, outputs, auditLength }) => {
        const { read } = getContract({ abi: verifierAbi, address: verifier, client: node })
        const [keyHash, development] = await Promise.all([read.keyHash(), read.isDevelopment()])
        const family = auditLength > 0 ? 'regulated' : 'open'
        const shape = Object.values(SHAPES).find(
          (s) => s.family === family && s.inputs === inputs && s.outputs === outputs,
        )
        return { id, name: shape?.name, verifier, keyHash, development, active }
      }),
    ),
  )

  async function readAuditorKey(policyId: number): Promise<Point> {
    const address = await vault.read.engineOf([policyId])
    if (BigInt(address) === 0n) throw errors.REQUEST_INVALID(`The vault has no policy ${policyId}.`)
    const [x, y] = await node.readContract({ abi: policyEngineAbi, address, functionName: 'auditorKey' })
    return { x, y }
  }

  return {
    circuits: () => circuits(undefined),
    async verify({ joinsplits, deadline }, operationDigest) {
      for (const [i, joinsplit] of joinsplits.entries()) {
        const key = await localKey(requireShape(joinsplit).name)
        const registered = (await circuits(undefined)).find(({ id }) => id === joinsplit.circuit)
        if (!key || key.keyHash !== registered?.keyHash) continue
        const auditorKey = joinsplit.policyId === 0 ? undefined : await readAuditorKey(joinsplit.policyId)
        const words = statementWords({ operationDigest, deadline, tree: joinsplit, joinsplit, auditorKey })
        const publicSignals = foldStatement(words, joinsplit.circuitHash)
        if (
          !(await verifyProof({
            verificationKey: key.verificationKey,
            proof: joinsplit.proof,
            publicSignals,
          }))
        )
          throw errors.PROOF_REJECTED(`The proof of joinsplit ${i} does not hold for this operation.`)
      }
    },
  }
}
