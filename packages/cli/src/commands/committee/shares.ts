import { combinePartialDecryptions, parsePartialDecryption, type SharedPoints } from '@sotto/sdk/committee'
import { readFile } from './files.js'

/** Checks and combines the files that `sotto committee decrypt` wrote. */
export function readSharedPoints(paths: readonly string[]): SharedPoints {
  return combinePartialDecryptions(paths.map((path) => readFile(path, parsePartialDecryption)))
}
