import {
  addressAt,
  createNoteSeed,
  decodeAddress,
  fromHex,
  type Hex,
  heightOf,
  type InputWitness,
  isInTree,
  type ListPath,
  parseAddress,
  randomBytes,
  randomField,
  randomScalar,
  type SottoAddress,
  type TreeState,
  toBigInt,
  toHex,
  type ViewingKeys,
} from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import type { DraftOutput, JoinsplitDraft } from '../../operation/draft.js'
import { createChangeSeed } from '../../wallet/changeSeed.js'
import { createEarmarkedSeed } from '../../wallet/earmark.js'
import type { OwnedNote } from '../../wallet/notes/noteRows.js'
import type { Policy } from '../../wallet/policy/readPolicy.js'
import type { JoinsplitPlan } from '../plan/planJoinsplit.js'

export type DraftPlanParameters = {
  keys: ViewingKeys
  plan: JoinsplitPlan
  /** The rows of the plan's inputs. */
  inputs: OwnedNote[]
  circuit: number
  tree: TreeState
  policy?: Policy
  keyTag?: Hex
}

const padded = <T>(items: readonly T[], length: number): (T | null)[] =>
  Array.from({ length }, (_, i) => items[i] ?? null)

function inputOf(tree: TreeState, note: OwnedNote): InputWitness {
  if (!isInTree(tree, note.commitment, note))
    throw errors.STORE_DAMAGED("A note's path does not lead to the vault's anchor.")
  const { position, blinding, value } = note
  const siblings = note.siblings.slice(0, heightOf(position, tree.size))
  return {
    position,
    siblings,
    blinding,
    value,
    diversifier: toBigInt(decodeAddress(note.address).diversifier),
  }
}

function outputsOf({ keys, plan, keyTag }: DraftPlanParameters): (DraftOutput | null)[] {
  const { shape, quote, feeAs } = plan
  const own = shape.family === 'regulated' ? plan.inputs[0]!.holder! : addressAt(keys)
  const output = (
    role: DraftOutput['role'],
    to: SottoAddress,
    value: bigint,
    seed = createNoteSeed(),
  ): DraftOutput => ({
    role,
    to,
    value,
    noteSeed: toHex(seed),
  })
  const payments = plan.payments.map(({ to, amount, earmark, memo, document, data, showSender }) =>
    earmark
      ? output('change', to, amount, createEarmarkedSeed(earmark))
      : { ...output('payment', to, amount), memo, document, data, sender: showSender ? own : undefined },
  )
  const leading =
    payments.length === 0 && shape.name.endsWith('transfer') ? [output('padding', own, 0n)] : payments
  const fee = quote.fee?.amount ? quote.fee : undefined
  const changeSeed = createChangeSeed({
    keyTag: keyTag && fromHex(keyTag),
    hasFeePayout: !!fee && feeAs === 'payout',
  })
  // There is always change, even of no value: its seed marks the payment as this wallet's.
  const change = output('change', own, plan.change, changeSeed)
  if (shape.family === 'regulated') return [...padded(leading, shape.outputs - 1), change]
  const feeNote = fee && feeAs === 'note' ? [output('fee', parseAddress(fee.to), fee.amount)] : []
  return padded([...leading, change, ...feeNote], shape.outputs)
}

/** Fills a plan's slots: paths, dummies, seeds, and for a regulated asset the list's paths. */
export function draftPlan(parameters: DraftPlanParameters): JoinsplitDraft {
  const { plan, circuit, tree, policy } = parameters
  const real = parameters.inputs.map((note) => inputOf(tree, note))
  const dummy = {
    diversifier: real[0]!.diversifier,
    blinding: randomField(),
    value: 0n,
    position: 0,
    siblings: [],
  }
  const outputs = outputsOf(parameters)
  const pathOf = ({ list }: Policy, address: SottoAddress): ListPath =>
    list.path(list.find(decodeAddress(address).ownerKey)!.index)
  return {
    id: toHex(randomBytes(8)).slice(2),
    circuit,
    asset: plan.inputs[0]!.asset,
    tree,
    inputs: padded(real.length === 1 ? [...real, dummy] : real, plan.shape.inputs),
    outputs,
    publicValue: plan.publicValue,
    regulated: policy && {
      auditorKey: policy.auditorKey,
      listRoot: policy.listRoot,
      auditScalar: randomScalar(),
      fromPath: pathOf(policy, plan.inputs[0]!.holder!),
      outputPaths: outputs.slice(0, -1).map((output) => output && pathOf(policy, output.to)),
    },
  }
}
