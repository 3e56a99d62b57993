export type Family = 'open' | 'regulated'
export type Purpose = 'transfer' | 'merge' | 'split'
export type JoinsplitCircuit = `${Family}-${Purpose}`

/** A joinsplit circuit's slots. `id` is the one that a vault gives it at deployment. */
export type Shape = { name: JoinsplitCircuit; id: number; family: Family; inputs: number; outputs: number }

/** Within a family, from the cheapest to prove to the dearest. */
export const SHAPES: Readonly<Record<JoinsplitCircuit, Shape>> = {
  'open-transfer': { name: 'open-transfer', id: 1, family: 'open', inputs: 2, outputs: 3 },
  'open-split': { name: 'open-split', id: 3, family: 'open', inputs: 2, outputs: 16 },
  'open-merge': { name: 'open-merge', id: 2, family: 'open', inputs: 16, outputs: 3 },
  'regulated-transfer': { name: 'regulated-transfer', id: 4, family: 'regulated', inputs: 2, outputs: 2 },
  'regulated-split': { name: 'regulated-split', id: 6, family: 'regulated', inputs: 2, outputs: 16 },
  'regulated-merge': { name: 'regulated-merge', id: 5, family: 'regulated', inputs: 16, outputs: 2 },
}

/** The cheapest circuit of `family` with enough slots, if there is one. */
export const shapeFor = (family: Family, inputs: number, outputs: number): Shape | undefined =>
  Object.values(SHAPES).find((s) => s.family === family && s.inputs >= inputs && s.outputs >= outputs)

/** The circuit that an operation's joinsplit is for, from the lengths of its arrays. */
export const shapeOf = (joinsplit: {
  policyId: number
  nullifiers: readonly bigint[]
  commitments: readonly bigint[]
}): Shape | undefined =>
  Object.values(SHAPES).find(
    (shape) =>
      shape.family === (joinsplit.policyId === 0 ? 'open' : 'regulated') &&
      shape.inputs === joinsplit.nullifiers.length &&
      shape.outputs === joinsplit.commitments.length,
  )
