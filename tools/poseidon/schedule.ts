import { type Affine, add, express, scale, unknown } from './affine.js'
import { Fr, FULL_ROUNDS, type Parameters } from './parameters.js'

export type Term = { value: string; coefficient: bigint }

/** `input = constant + Σ terms`, then `output = input^5`. The last step has no output: its input is the hash. */
export type Step = { input: string; output?: string; constant: bigint; terms: Term[] }

/** A value that the program holds, as a function of the hash's inputs and the true S-box outputs. */
type Held = { name: string; form: Affine }

/**
 * Rewrites the permutation as one linear combination before each S-box, with as few products as we know how.
 *
 * - Between partial rounds the state is never stored. Each S-box input is a fixed linear recurrence over the
 *   last `width` outputs and `width − 1` inputs: as many products as a sparse matrix, and no updates.
 * - An S-box commutes with scaling, so each input is held times a factor that turns one coefficient into 1.
 */
export function schedule({ width, rounds, constants, matrix }: Parameters): Step[] {
  const steps: Step[] = []
  const steadyFactor = findSteadyFactor(matrix)
  let unknowns = width
  let state: Affine[] = Array.from({ length: width }, (_, i) => (i === 0 ? [] : unknown(i)))
  let window: Held[] = state.slice(1).map((form, i) => ({ name: `argument${i}`, form }))

  const combine = (form: Affine): Pick<Step, 'constant' | 'terms'> => {
    const [constant = 0n, ...coefficients] = express(form, [unknown(0), ...window.map((held) => held.form)])
    const terms = coefficients.map((coefficient, i) => ({ value: window[i]!.name, coefficient }))
    return { constant, terms: terms.filter((term) => term.coefficient !== 0n) }
  }

  const substitute = (lane: number, fixedFactor?: bigint): { input: Held; output: Held } | undefined => {
    const { constant, terms } = combine(state[lane]!)
    if (terms.length === 0) {
      state[lane] = [Fr.pow(constant, 5n)]
      return undefined
    }
    const factor = fixedFactor ?? Fr.inv(terms[0]!.coefficient)
    const input = { name: `x${steps.length}`, form: scale(state[lane]!, factor) }
    state[lane] = unknown(unknowns++)
    const output = { name: `y${steps.length}`, form: scale(state[lane], Fr.pow(factor, 5n)) }
    steps.push({ input: input.name, output: output.name, ...combine(input.form) })
    return { input, output }
  }

  for (let round = 0; round < rounds; round++) {
    state = state.map((form, lane) => add(form, [constants[round * width + lane]!]))
    if (round < FULL_ROUNDS / 2 || round >= rounds - FULL_ROUNDS / 2) {
      window = state.flatMap((_, lane) => substitute(lane)?.output ?? [])
    } else {
      const { input, output } = substitute(0, steadyFactor)!
      // Until the recurrence has a whole history, the last full round's outputs stand in for it.
      const history = round - FULL_ROUNDS / 2 + 1
      window = [output, input, ...window].slice(0, history < width ? undefined : 2 * width - 1)
    }
    state = mix(matrix, state)
  }
  return [...steps, { input: 'hash', ...combine(state[0]!) }]
}

function mix(matrix: bigint[][], state: Affine[]): Affine[] {
  return matrix.map((row) => row.reduce<Affine>((sum, entry, j) => add(sum, scale(state[j]!, entry)), []))
}

/**
 * One factor for every partial round, so that they share their coefficients and the code stays small. It turns
 * an output's coefficient `a` into `a / factor^4`, so it is a fourth root of one of them, if any has one.
 */
function findSteadyFactor(matrix: bigint[][]): bigint {
  const width = matrix.length
  let state = matrix.map((_, i) => unknown(i + 1))
  const inputs: Affine[] = []
  const outputs: Affine[] = []
  for (let round = 0; round < width; round++) {
    inputs.unshift(state[0]!)
    outputs.unshift(unknown(width + round + 1))
    state = mix(matrix, state.with(0, outputs[0]!))
  }
  const fourthPower = express(state[0]!, [...outputs, ...inputs])
    .slice(0, width)
    .find((coefficient) => Fr.pow(coefficient, (Fr.ORDER - 1n) / 4n) === 1n)
  return fourthPower === undefined ? 1n : Fr.sqrt(Fr.sqrt(fourthPower))
}
