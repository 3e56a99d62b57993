import {
  type Asset,
  type Attachment,
  auditRecordOf,
  blindingOf,
  commitmentOf,
  concatBytes,
  type Domain,
  decodeAddress,
  encryptAudit,
  encryptNote,
  fromHex,
  type Hex,
  type InputWitness,
  type JoinsplitBody,
  nullifierOf,
  type Operation,
  type OutputWitness,
  operationDigest,
  type Point,
  policyIdOf,
  poseidon,
  type RegulatedWitness,
  type Signature,
  type SottoAddress,
  type Statement,
  type TreeState,
  toHex,
  type ViewingKeys,
} from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'

export type DraftOutput = Attachment & {
  /** `padding` is a note of no value, which makes a withdrawal or a merge look like any transfer. */
  role: 'payment' | 'change' | 'fee' | 'padding'
  to: SottoAddress
  value: bigint
  noteSeed: Hex
  sender?: SottoAddress
}

/** One owner's joinsplit with its notes open. It is as private as a viewing key: give others its body only. */
export type JoinsplitDraft = {
  /** Its entry in the wallet's journal. */
  id: string
  circuit: number
  asset: Asset
  tree: TreeState
  inputs: (InputWitness | null)[]
  outputs: (DraftOutput | null)[]
  publicValue: bigint
  regulated?: RegulatedWitness & { auditorKey: Point; listRoot: bigint }
}

/** `drafts` are this wallet's own joinsplits. The operation may hold other owners' too. */
export type UnsignedOperation = Domain & { operation: Operation<JoinsplitBody>; drafts: JoinsplitDraft[] }

export type SignedOperation = UnsignedOperation & { signatures: Signature[] }

/** Ready for anyone to submit. It holds nothing that will not be public. */
export type ProvedOperation = Domain & { operation: Operation }

export const outputWitnesses = ({ outputs }: JoinsplitDraft): (OutputWitness | null)[] =>
  outputs.map((output) => {
    if (!output) return null
    const { ownerKey } = decodeAddress(output.to)
    return { ownerKey, blinding: blindingOf(ownerKey, fromHex(output.noteSeed)), value: output.value }
  })

function nullifiersOf(keys: ViewingKeys, { inputs, asset }: JoinsplitDraft): bigint[] {
  return inputs.map((input) => {
    if (!input) return 0n
    const note = { ...input, assetId: asset.assetId, ownerKey: poseidon(keys.account, input.diversifier) }
    return nullifierOf(keys.nk, commitmentOf(note), input.position)
  })
}

/** The public part of a draft. It depends on the draft alone, so a signer can recompute it. */
export function bodyOf(keys: ViewingKeys, draft: JoinsplitDraft): JoinsplitBody {
  const { circuit, inputs, publicValue, regulated } = draft
  const { assetId } = draft.asset
  const nullifiers = nullifiersOf(keys, draft)
  const shared = { assetId, keys, firstNullifier: nullifiers[0] }
  const notes = draft.outputs.map(
    (output) => output && encryptNote({ ...output, ...shared, noteSeed: fromHex(output.noteSeed) }),
  )
  const from = poseidon(keys.account, inputs[0]!.diversifier)
  const outputs = notes.map((encrypted) => encrypted?.note ?? null)
  return {
    circuit,
    nullifiers,
    commitments: notes.map((note) => note?.commitment ?? 0n),
    ciphertexts: toHex(concatBytes(...notes.flatMap((note) => note?.ciphertext ?? []))),
    publicAsset: publicValue === 0n ? 0n : assetId,
    publicValue,
    policyId: policyIdOf(assetId),
    listRoot: regulated?.listRoot ?? 0n,
    audit: regulated
      ? encryptAudit({ ...regulated, record: auditRecordOf({ from, assetId, inputs, outputs }) })
      : [],
  }
}

/** The statement of each draft, with the operation's joinsplit that spends the same first note. */
export function statementsOf(keys: ViewingKeys, unsigned: UnsignedOperation): Statement[] {
  const { operation } = unsigned
  const digest = operationDigest(unsigned, operation)
  return unsigned.drafts.map((draft) => {
    const [first] = nullifiersOf(keys, { ...draft, inputs: draft.inputs.slice(0, 1) })
    const matching = operation.joinsplits.filter(({ nullifiers }) => nullifiers[0] === first)
    if (!first || matching.length !== 1)
      throw errors.OPERATION_MISMATCH("The operation does not spend this wallet's notes exactly once.")
    const auditorKey = draft.regulated?.auditorKey
    return {
      operationDigest: digest,
      deadline: operation.deadline,
      tree: draft.tree,
      joinsplit: matching[0]!,
      auditorKey,
    }
  })
}
