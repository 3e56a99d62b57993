import type { Joinsplit, TaskOptions } from '@sotto/protocol/internal'
import {
  foldStatement,
  joinsplitInput,
  shapeOf,
  statementWords,
  verifySignature,
} from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import type { ProvedOperation, SignedOperation } from '../../operation/draft.js'
import { outputWitnesses, statementsOf } from '../../operation/draft.js'
import { proverOf, viewingKeysOf } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'

/** Proving needs no node. */
type Holder = Pick<Ports, 'keys' | 'prover'>

/** Proves this wallet's joinsplits, in the order of its drafts. Each owner of a shared operation calls it. */
export async function proveJoinsplits(
  ports: Holder,
  signed: SignedOperation,
  { onProgress, signal }: TaskOptions = {},
): Promise<Joinsplit[]> {
  const keys = viewingKeysOf(ports)
  if (
    !Array.isArray(signed.signatures) ||
    signed.signatures.some((signature) => typeof signature?.s !== 'bigint')
  )
    throw errors.INVALID_ARGUMENT(
      'A signer must return an array with one signature for each draft, as `signHash` makes them.',
    )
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
    const { proof, publicSignals } = await proverOf(ports).prove({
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

/** Proves an operation whose joinsplits are all this wallet's. */
export async function prove(
  ports: Holder,
  signed: SignedOperation,
  options: TaskOptions,
): Promise<ProvedOperation> {
  const { chainId, vault, operation } = signed
  const proved = await proveJoinsplits(ports, signed, options)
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
