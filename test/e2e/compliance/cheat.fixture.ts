// A client with none of the SDK's checks: it signs any draft, and proves it with the real key even where the
// witness generator would have stopped.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import {
  circuitHashOf,
  type JoinsplitBody,
  joinsplitInput,
  shapeOf,
  signMessage,
  statementWords,
} from '@sotto/protocol/internal'
import { defaultArtifacts, fromSnarkjsProof, proveFiles } from '@sotto/prover'
import type { JoinsplitDraft, ProvedOperation, SpendingKeys, UnsignedOperation } from '@sotto/sdk'
import { groth16, wtns } from 'snarkjs'
import { bodyOf, outputWitnesses, statementsOf } from '../../../packages/sdk/src/operation/draft.js'
import { withoutAssertions } from '../../circuits/lenientCircuit.fixture.js'

export type Cheat = {
  draft?(draft: JoinsplitDraft & { regulated: NonNullable<JoinsplitDraft['regulated']> }): void
  /** Changes what is published, after it was computed from the draft. */
  body?(body: JoinsplitBody): void
  /** Our prover withholds a proof that its key refuses. snarkjs is far slower, but hands it out for the vault to judge. */
  insist?: boolean
}

export async function proveAnyway(
  keys: SpendingKeys,
  honest: UnsignedOperation,
  cheat: Cheat,
): Promise<ProvedOperation> {
  const unsigned = structuredClone(honest)
  const draft = unsigned.drafts[0]!
  cheat.draft?.(draft as never)
  const body = bodyOf(keys, draft)
  cheat.body?.(body)
  unsigned.operation.joinsplits = [body]

  const statement = statementsOf(keys, unsigned)[0]!
  const circuitHash = circuitHashOf(statementWords(statement))
  const shape = shapeOf(body)!
  const signature = signMessage(keys.spendKey, circuitHash)
  const witness = { ...keys, ...draft, shape, statement, signature, assetId: draft.asset.assetId }
  const input = joinsplitInput({ ...witness, outputs: outputWitnesses(draft) })

  const { zkey, wasm } = await defaultArtifacts().locate(shape.name)
  const folder = mkdtempSync(join(tmpdir(), 'sotto-cheat-'))
  try {
    await wtns.calculate(input, withoutAssertions(readFileSync(wasm)), join(folder, 'witness'))
    const { proof } = cheat.insist
      ? await groth16.prove(zkey, join(folder, 'witness'))
      : await proveFiles({ zkey, witness: join(folder, 'witness') })
    const joinsplits = [{ ...body, ...draft.tree, circuitHash, proof: fromSnarkjsProof(proof) }]
    return { ...unsigned, operation: { ...unsigned.operation, joinsplits } }
  } finally {
    rmSync(folder, { recursive: true })
  }
}
