import { BabyJub, multiplyPoint } from '../babyjub.js'
import { FIELD_ORDER } from '../field.js'
import { accountOf } from '../keys.js'
import { tagOf } from '../note.js'
import { poseidon } from '../poseidon.js'
import { contractHashOf, statementWords } from '../statement.js'
import type { CircuitInput, JoinsplitWitness } from '../witness.js'
import { assertAuditorKey } from './audit.js'
import { errors } from './errors.js'
import { noteSignals, signerSignals } from './ownerSignals.js'

/** Lays a witness out as its circuit's input signals. The circuit, not this function, judges it. */
export function joinsplitInput(witness: JoinsplitWitness): CircuitInput {
  const { shape, statement, inputs, outputs } = witness
  if (inputs.length !== shape.inputs || outputs.length !== shape.outputs)
    throw errors.INCOMPLETE_WITNESS(
      `${shape.name} takes ${shape.inputs} inputs and ${shape.outputs} outputs.`,
    )
  const { publicAsset, publicValue, nullifiers, commitments } = statement.joinsplit
  return {
    contractHash: contractHashOf(statementWords(statement)),
    operationDigest: BigInt(statement.operationDigest) % FIELD_ORDER,
    publicAsset,
    publicValue,
    nullifiers,
    commitments,
    ...signerSignals(witness),
    assetId: witness.assetId,
    outputValues: outputs.map((output) => output?.value ?? 0n),
    ...noteSignals(statement.tree, inputs),
    ...(shape.family === 'regulated'
      ? regulatedSignals(witness)
      : { outputTags: outputs.map((output) => (output ? tagOf(output) : 0n)) }),
  }
}

function regulatedSignals(witness: JoinsplitWitness): CircuitInput {
  const { statement, regulated, outputs } = witness
  const { auditorKey, joinsplit } = statement
  const [first] = witness.inputs
  if (!regulated || !auditorKey || !first)
    throw errors.INCOMPLETE_WITNESS(
      'A regulated joinsplit needs list paths, an auditor key and a first input.',
    )
  assertAuditorKey(auditorKey)
  const from = poseidon(accountOf(witness.spendPublicKey, witness.nk), first.diversifier)
  const eighth = multiplyPoint(auditorKey, BabyJub.Fn.inv(8n))
  // An empty output names the payer, so that the circuit can check every slot against the list.
  const paths = outputs.map((output, j) => (output && regulated.outputPaths[j]) ?? regulated.fromPath)
  return {
    policyId: BigInt(joinsplit.policyId),
    listRoot: joinsplit.listRoot,
    auditorKey: [auditorKey.x, auditorKey.y],
    deadline: statement.deadline,
    diversifiers: [first.diversifier],
    payeeKeys: outputs.slice(0, -1).map((output) => output?.ownerKey ?? from),
    outputBlindings: outputs.map((output) => output?.blinding ?? 0n),
    listLeaves: paths.map(({ leaf }) => [leaf.low, leaf.high, leaf.limit, leaf.expiry]),
    listIndices: paths.map((path) => BigInt(path.index)),
    listSiblings: paths.map((path) => path.siblings),
    auditorKeyEighth: [eighth.x, eighth.y],
    auditSecret: regulated.auditScalar,
  }
}
