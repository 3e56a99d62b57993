import { Fr } from './parameters.js'

/** An affine function of unknowns: entry 0 is the constant, entry `i` the coefficient of unknown `i`. */
export type Affine = readonly bigint[]

export const unknown = (index: number): Affine => [...Array<bigint>(index).fill(0n), 1n]

export const scale = (a: Affine, factor: bigint): Affine => a.map((entry) => Fr.mul(entry, factor))

export function add(a: Affine, b: Affine): Affine {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => Fr.add(a[i] ?? 0n, b[i] ?? 0n))
}

/** The coefficients that combine `basis` into `target`. Later entries of `basis` are used only if needed. */
export function express(target: Affine, basis: readonly Affine[]): Affine {
  type Row = { value: Affine; recipe: Affine }
  const pivots: (Row & { column: number })[] = []
  const reduce = (row: Row): Row =>
    pivots.reduce(({ value, recipe }, pivot) => {
      const factor = Fr.neg(Fr.div(value[pivot.column] ?? 0n, pivot.value[pivot.column]!))
      return {
        value: add(value, scale(pivot.value, factor)),
        recipe: add(recipe, scale(pivot.recipe, factor)),
      }
    }, row)

  for (const [index, value] of basis.entries()) {
    const row = reduce({ value, recipe: unknown(index) })
    const column = row.value.findIndex((entry) => entry !== 0n)
    if (column >= 0) pivots.push({ ...row, column })
  }
  const rest = reduce({ value: target, recipe: [] })
  if (rest.value.some((entry) => entry !== 0n)) throw new Error('The basis does not span the target')
  return scale(rest.recipe, Fr.neg(1n))
}
