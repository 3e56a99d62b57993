import { frontierLevels, heightOf, TREE_DEPTH, type TreeState } from '../tree.js'
import type { CircuitInput, InputWitness, JoinsplitWitness } from '../witness.js'

const EMPTY_INPUT: InputWitness = { diversifier: 0n, blinding: 0n, value: 0n, position: 0, siblings: [] }

export const paddedFrontier = (tree: TreeState): bigint[][] =>
  frontierLevels(tree).map(([a = 0n, b = 0n, c = 0n]) => [a, b, c])

type Signer = Pick<JoinsplitWitness, 'spendPublicKey' | 'nk' | 'signature'>

export const signerSignals = ({ spendPublicKey, nk, signature }: Signer): CircuitInput => ({
  spendKey: [spendPublicKey.x, spendPublicKey.y],
  nullifierKey: nk,
  signaturePoint: [signature.r.x, signature.r.y],
  signatureScalar: signature.s,
})

/** The signals that open owned notes and place them in `tree`. */
export function noteSignals(tree: TreeState, slots: readonly (InputWitness | null)[]): CircuitInput {
  const inputs = slots.map((input) => input ?? EMPTY_INPUT)
  return {
    size: BigInt(tree.size),
    frontier: paddedFrontier(tree),
    diversifiers: inputs.map((input) => input.diversifier),
    inputBlindings: inputs.map((input) => input.blinding),
    inputValues: inputs.map((input) => input.value),
    positions: inputs.map((input) => BigInt(input.position)),
    siblings: inputs.map((input) =>
      Array.from({ length: TREE_DEPTH - 1 }, (_, level) => input.siblings[level] ?? [0n, 0n, 0n]),
    ),
    meets: inputs.map(({ value, position }) => {
      const height = value === 0n ? undefined : heightOf(position, tree.size)
      return Array.from({ length: TREE_DEPTH }, (_, level) => (level === height ? 1n : 0n))
    }),
  }
}
