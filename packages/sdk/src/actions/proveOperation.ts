import {
  foldStatement,
  type Joinsplit,
  joinsplitInput,
  shapeOf,
  statementWords,
  type TaskOptions,
  verifySignature,
} from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import { proverOf, type SottoContext, viewingKeysOf } from '../client/context.js'
import {
  outputWitnesses,
  type ProvedOperation,
  type SignedOperation,
  statementsOf,
} from '../operation/draft.js'

/** Proves this wallet's joinsplits, in the order of its drafts. Each owner of a shared operation calls it. */
export async function proveJoinsplits(
  context: SottoContext,
  signed: SignedOperation,
  { onProgress, signal }: TaskOptions = {},
): Promise<Joinsplit[]> {
  const keys = viewingKeysOf(context)
  const proved: Joinsplit[] = []
  for (const [i, statement] of statementsOf(keys, signed).entries()) {
    const [draft, signature] = [signed.drafts[i]!, signed.signatures[i]]
    const shape = shapeOf(statement.joinsplit)
    const signals = foldStatement(statementWords(statement))
    const [circuitHash] = signals
    if (!shape || !signature || !verifySignature(keys.spendPublicKey, circuitHash, signature))
      throw errors.OPERATION_MISMATCH('The signature is not for this operation by this wallet.')
    onProgress?.({ step: 'prove', message: `Proving ${shape.name}` })
    const input = joinsplitInput({
      shape,
      statement,
      signature,
      assetId: draft.asset.assetId,
      spendPublicKey: keys.spendPublicKey,
      nk: keys.nk,
      inputs: draft.inputs,
      outputs: outputWitnesses(draft),
      regulated: draft.regulated,
    })
    const { proof, publicSignals } = await proverOf(context).prove({
      circuit: shape.name,
      input,
      onProgress,
      signal,
    })
    if (String(publicSignals) !== String(signals))
      throw errors.OPERATION_MISMATCH(
        'The prover proved another statement.',
        {},
        { hint: 'Use another prover.' },
      )
    proved.push({ ...statement.joinsplit, ...draft.tree, circuitHash, proof })
  }
  return proved
}

/** Proves an operation whose joinsplits are all this wallet's. A full viewing key is enough. */
export async function proveOperation(
  context: SottoContext,
  signed: SignedOperation,
  options: TaskOptions = {},
): Promise<ProvedOperation> {
  const { chainId, vault, operation } = signed
  const proved = await proveJoinsplits(context, signed, options)
  const joinsplits = operation.joinsplits.map(({ nullifiers }) => {
    const own = proved.find((joinsplit) => joinsplit.nullifiers[0] === nullifiers[0])
    if (!own)
      throw errors.INVALID_ARGUMENT(
        "The operation has another owner's joinsplit. A swap is proved by affirmSwap.",
      )
    return own
  })
  return { chainId, vault, operation: { ...operation, joinsplits } }
}
