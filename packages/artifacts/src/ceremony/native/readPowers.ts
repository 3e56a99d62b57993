import { errors } from '../../errors.js'
import { type PowersFile, withPowersFile } from '../powersOfTau.js'
import { type Group, POINT_BYTES } from './arithmetic.js'

/** One point times each power of tau, and times each Lagrange polynomial of the circuit's domain at tau. */
export type Series = { group: Group; powers: Uint8Array; lagrange: Uint8Array }

/** All of a powers-of-tau file that one circuit's key depends on. */
export type Powers = {
  /** The circuit's rows, rounded up to a power of two. */
  size: number
  /** The power of the ceremony that the file was cut from. */
  ceremonyPower: number
  /** `tau` has 2·size - 1 powers, and the others have `size`. */
  series: Record<'tau' | 'tauInG2' | 'alpha' | 'beta', Series>
  betaInG2: Uint8Array
  /** The Lagrange points of the domain of twice the size. */
  doubleLagrange: Uint8Array
  /** The bytes after `tau`'s powers: the next power, or in a file that has no more, whatever comes next. */
  afterTau: Uint8Array
  contributions: Uint8Array
}

const MOST_CONTRIBUTIONS_BYTES = 2 ** 23

async function readFrom(file: PowersFile, path: string, size: number): Promise<Powers> {
  function points(id: number, group: Group, first: number, count: number): Promise<Uint8Array> {
    const section = file.sections.get(id)
    if (!section || section.size < (first + count) * POINT_BYTES[group])
      throw errors.POWERS_OF_TAU_INVALID(`${path} has fewer points in section ${id} than its header says.`)
    return file.read(section.at + first * POINT_BYTES[group], count * POINT_BYTES[group])
  }
  // Ten sections on are the Lagrange points, for each domain from the smallest up.
  const series = async (id: number, group: Group, count = size): Promise<Series> => ({
    group,
    powers: await points(id, group, 0, count),
    lagrange: await points(id + 10, group, size - 1, size),
  })
  const history = file.sections.get(7)!
  if (history.size > MOST_CONTRIBUTIONS_BYTES)
    throw errors.POWERS_OF_TAU_INVALID(`${path} has more than 8 MiB of contributions.`)
  return {
    size,
    ceremonyPower: file.ceremonyPower,
    series: {
      tau: await series(2, 'G1', 2 * size - 1),
      tauInG2: await series(3, 'G2'),
      alpha: await series(4, 'G1'),
      beta: await series(5, 'G1'),
    },
    betaInG2: await points(6, 'G2', 0, 1),
    doubleLagrange: await points(12, 'G1', 2 * size - 1, 2 * size),
    afterTau: await file.read(file.sections.get(2)!.at + (2 * size - 1) * POINT_BYTES.G1, POINT_BYTES.G1),
    contributions: await file.read(history.at, history.size),
  }
}

/** Reads those parts once, so that what is checked is what is used, however large the file. */
export const readPowers = (path: string, rows: number): Promise<Powers> =>
  withPowersFile(path, rows, (file) => readFrom(file, path, 2 ** Math.ceil(Math.log2(rows))))
