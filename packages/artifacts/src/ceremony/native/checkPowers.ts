import {
  type Arithmetic,
  GENERATOR,
  isInfinity,
  isSame,
  POINT_BYTES,
  pointsAt,
  type Ratio,
  randomWeights,
  topMonomial,
} from './arithmetic.js'
import { followPowersHistory, type Stage } from './powersHistory.js'
import type { Powers, Series } from './readPowers.js'

const NAMES = { tau: 'tau', tauInG2: 'tau in G2', alpha: 'alpha', beta: 'beta' } as const

/** A weighted sum of the points but the last, and the same of the points but the first, differ by tau. */
async function stepOf(
  { run }: Arithmetic,
  { group, powers }: Series,
  last: Stage,
): Promise<Omit<Ratio, 'fault'>> {
  const count = powers.length / POINT_BYTES[group]
  const weights = randomWeights(count - 1)
  const sums = [
    await run(`combine${group}`, pointsAt(group, powers, 0, count - 1), weights),
    await run(`combine${group}`, pointsAt(group, powers, 1, count), weights),
  ] as const
  return group === 'G1'
    ? { inG1: sums, inG2: [GENERATOR.G2, last.tauInG2] }
    : { inG1: [GENERATOR.G1, last.tau], inG2: sums }
}

/** A random polynomial at tau is the same from its coefficients as from its values. */
async function hasItsLagrange({ run }: Arithmetic, { group, powers, lagrange }: Series): Promise<boolean> {
  const count = lagrange.length / POINT_BYTES[group]
  const coefficients = randomWeights(count)
  return isSame(
    await run(`combine${group}`, pointsAt(group, powers, 0, count), coefficients),
    await run(`combine${group}`, lagrange, await run('evaluate', coefficients)),
  )
}

/**
 * The double domain implies one more power than the file need hold. That must be the next power, or infinity, which
 * is how snarkjs prepares a file's largest domain. Any other point would reach the key divided by delta, and
 * whoever chose it could forge.
 */
async function hasDoubleLagrange(arithmetic: Arithmetic, powers: Powers, last: Stage): Promise<boolean> {
  const { run, faultAmong } = arithmetic
  const { size, doubleLagrange: lagrange, series } = powers
  const implied = await run('combineG1', lagrange, await run('evaluate', topMonomial(2 * size)))
  const highest = pointsAt('G1', series.tau.powers, 2 * size - 2)
  const step: Ratio = { inG1: [highest, implied], inG2: [GENERATOR.G2, last.tauInG2], fault: 'stray' }
  if (!isInfinity(implied) && (await faultAmong([step]))) return false
  const all = Buffer.concat([series.tau.powers, implied])
  return hasItsLagrange(arithmetic, { group: 'G1', powers: all, lagrange })
}

/** What is wrong with the points that a key depends on, or with a contribution to them. */
export async function faultOfPowers(arithmetic: Arithmetic, powers: Powers): Promise<string | undefined> {
  const last = await followPowersHistory(arithmetic, powers)
  if (typeof last === 'string') return last
  if (!isSame(powers.betaInG2, last.betaInG2)) return "beta in G2 is not the last contribution's"
  const firsts = { tau: GENERATOR.G1, tauInG2: GENERATOR.G2, alpha: last.alpha, beta: last.beta }
  for (const [key, name] of Object.entries(NAMES) as [keyof typeof NAMES, string][]) {
    const series = powers.series[key]
    if (!(await arithmetic.areInGroup(series.group, Buffer.concat([series.powers, series.lagrange]))))
      return `a point of ${name} is infinity, or outside its group`
    if (!isSame(pointsAt(series.group, series.powers, 0), firsts[key]))
      return `the powers of ${name} start from the wrong point`
    const step = await stepOf(arithmetic, series, last)
    const fault = await arithmetic.faultAmong([{ ...step, fault: `the points of ${name} are not powers` }])
    if (fault) return fault
    if (!(await hasItsLagrange(arithmetic, series)))
      return `the Lagrange points of ${name} do not match its powers`
  }
  if (!(await arithmetic.areInGroup('G1', powers.doubleLagrange)))
    return "a point for the key's quotient is infinity, or outside its group"
  if (!(await hasDoubleLagrange(arithmetic, powers, last)))
    return "the points for the key's quotient do not match the powers"
  return undefined
}
