import {
  auditRecordOf,
  type CircuitInput,
  circuitHashOf,
  commitmentOf,
  createAuditorKeys,
  createListTree,
  derive,
  encryptAudit,
  growTree,
  type InputWitness,
  type JoinsplitCircuit,
  type JoinsplitWitness,
  joinsplitInput,
  keysFromSeed,
  NO_EXPIRY,
  NO_LIMIT,
  nullifierOf,
  type OutputWitness,
  poseidon,
  SHAPES,
  type Statement,
  signMessage,
  statementWords,
  type TreeState,
  toField,
  toHex,
  toScalar,
} from '@sotto/protocol'
import { parseCircuitName } from './circuits.js'

const NOTE_VALUE = 1_000_000n
const STRANGERS_BETWEEN = 9

const bytesOf = (label: string): Uint8Array => derive('sample', new TextEncoder().encode(label))
const fieldOf = (label: string): bigint => toField(bytesOf(label))

/** A tree with `count` notes of one address among other people's. */
function holdings(
  count: number,
  ownerKey: bigint,
  diversifier: bigint,
  assetId: bigint,
): { tree: TreeState; inputs: InputWitness[] } {
  const tree = growTree()
  const inputs = Array.from({ length: count }, (_, i): InputWitness => {
    const blinding = fieldOf(`input ${i}`)
    const input = { diversifier, blinding, value: NOTE_VALUE, position: tree.state().size, siblings: [] }
    tree.follow(input)
    tree.append(commitmentOf({ ...input, ownerKey, assetId }))
    for (let k = 0; k < STRANGERS_BETWEEN; k++) tree.append(fieldOf(`stranger ${i} ${k}`))
    return input
  })
  return { tree: tree.state(), inputs }
}

/** A valid joinsplit that fills every slot. It is the same each time, and its keys are public. */
export function sampleWitness(circuit: JoinsplitCircuit): JoinsplitWitness {
  const shape = SHAPES[circuit]
  const { account, nk, spendKey, spendPublicKey } = keysFromSeed(bytesOf('seed'))
  const policyId = shape.family === 'regulated' ? 1 : 0
  const assetId = (BigInt(policyId) << 48n) + 1n
  const diversifier = 1n
  const from = poseidon(account, diversifier)
  const { tree, inputs } = holdings(shape.inputs, from, diversifier, assetId)

  const payees = Array.from({ length: shape.outputs - 1 }, (_, j) => ({
    ownerKey: fieldOf(`payee ${j}`),
    value: 1000n,
  }))
  const change = { ownerKey: from, value: NOTE_VALUE * BigInt(inputs.length) - 1000n * BigInt(payees.length) }
  const outputs = [...payees, change].map(
    (note, j): OutputWitness => ({ ...note, blinding: fieldOf(`output ${j}`) }),
  )

  const statement: Statement = {
    operationDigest: toHex(bytesOf('operation').subarray(0, 32)),
    deadline: 2n ** 32n,
    tree,
    joinsplit: {
      circuit: shape.id,
      nullifiers: inputs.map((input) =>
        nullifierOf(nk, commitmentOf({ ...input, ownerKey: from, assetId }), input.position),
      ),
      commitments: outputs.map((output) => commitmentOf({ ...output, assetId })),
      ciphertexts: '0x',
      publicAsset: 0n,
      publicValue: 0n,
      policyId,
      listRoot: 0n,
      audit: [],
    },
  }

  let regulated: JoinsplitWitness['regulated']
  if (policyId !== 0) {
    const list = createListTree()
    const terms = { limit: NO_LIMIT, expiry: NO_EXPIRY }
    list.apply(
      outputs.map(({ ownerKey }, index) => ({ index, leaf: { low: ownerKey, high: ownerKey, ...terms } })),
    )
    const auditorKey = createAuditorKeys(toScalar(bytesOf('auditor'))).publicKey
    const auditScalar = toScalar(bytesOf('audit'))
    const record = auditRecordOf({ from, assetId, inputs, outputs })
    statement.auditorKey = auditorKey
    statement.joinsplit.listRoot = list.root()
    statement.joinsplit.audit = encryptAudit({ auditorKey, auditScalar, record })
    regulated = {
      auditScalar,
      fromPath: list.path(payees.length),
      outputPaths: payees.map((_, j) => list.path(j)),
    }
  }

  const signature = signMessage(spendKey, circuitHashOf(statementWords(statement)))
  return { shape, statement, assetId, spendPublicKey, nk, signature, inputs, outputs, regulated }
}

/** Valid input signals for a circuit, for benchmarks and for trying a prover. */
export const sampleInput = (circuit: string): CircuitInput =>
  joinsplitInput(sampleWitness(parseCircuitName(circuit)))
