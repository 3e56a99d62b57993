import {
  type Asset,
  type Domain,
  type Hex,
  isOwnAddress,
  operationDigest,
  type Payout,
  type ViewingKeys,
} from '@sotto/protocol'
import { errors } from '../base/errors.js'
import {
  bodyOf,
  type DraftOutput,
  type JoinsplitDraft,
  statementsOf,
  type UnsignedOperation,
} from './draft.js'

export type JoinsplitReview = {
  /** The signature binds `assetId`. Which token that is, a signer with no node must know from elsewhere. */
  asset: Asset
  /** The notes that it makes, other than change. */
  payments: Omit<DraftOutput, 'noteSeed'>[]
  /** What goes to the operation's payouts and the protocol's fee. */
  publicValue: bigint
  change: bigint
}

/** Who gets what, if this wallet signs. */
export type OperationReview = Domain & {
  joinsplits: JoinsplitReview[]
  payouts: Payout[]
  deadline: bigint
  submitter: Hex
  context: Hex
}

const sumOf = (notes: readonly ({ value: bigint } | null)[]): bigint =>
  notes.reduce((sum, note) => sum + (note?.value ?? 0n), 0n)

function reviewDraft(keys: ViewingKeys, draft: JoinsplitDraft): JoinsplitReview {
  const outputs = draft.outputs.filter((output) => output !== null)
  const isKept = ({ role }: DraftOutput): boolean => role === 'change' || role === 'padding'
  if (!outputs.filter(isKept).every(({ to }) => isOwnAddress(keys, to)))
    throw errors.OPERATION_MISMATCH("The operation's change goes to an address that is not this wallet's.")
  if (sumOf(draft.inputs) !== sumOf(outputs) + draft.publicValue)
    throw errors.OPERATION_MISMATCH("The operation's outputs do not add up to its inputs.")
  return {
    asset: draft.asset,
    payments: outputs.filter((output) => !isKept(output)).map(({ noteSeed: _, ...payment }) => payment),
    publicValue: draft.publicValue,
    change: sumOf(outputs.filter(isKept)),
  }
}

/** Recomputes this wallet's joinsplits from their notes, ciphertexts included, and says what they do. Needs no node. */
export function reviewOperation(keys: ViewingKeys, unsigned: UnsignedOperation): OperationReview {
  const { chainId, vault, operation, drafts } = unsigned
  for (const [i, { joinsplit }] of statementsOf(keys, unsigned).entries()) {
    const recomputed = bodyOf(keys, drafts[i]!)
    const [ours, theirs] = [recomputed, joinsplit].map((body) => {
      const lengths = [body.nullifiers, body.commitments, body.audit].map(({ length }) => length)
      return `${lengths}/${operationDigest(unsigned, { ...operation, joinsplits: [body] })}`
    })
    if (ours !== theirs)
      throw errors.OPERATION_MISMATCH('A joinsplit differs from the one that its notes give.')
  }
  const { payouts, deadline, submitter, context } = operation
  return {
    chainId,
    vault,
    joinsplits: drafts.map((draft) => reviewDraft(keys, draft)),
    payouts,
    deadline,
    submitter,
    context,
  }
}
