import {
  combinePartialDecryptions,
  type PartialDecryption,
  parsePartialDecryption,
  type SharedPoints,
} from '@sotto/sdk/committee'
import * as z from 'zod/mini'
import { readJson, writePrivateFile } from '../../home/files.js'
import { naming } from './files.js'

const MAX_MEGABYTES = 100

// One for each key that the member holds a share of, and for each 10,000 records.
const schema = z.object({
  version: z.literal(1),
  kind: z.literal('shares'),
  decryptions: z.array(z.unknown()).check(z.maxLength(256)),
})

export function writeShares(path: string, decryptions: readonly PartialDecryption[]): void {
  writePrivateFile(path, JSON.stringify({ version: 1, kind: 'shares', decryptions }))
}

/** Checks and combines the files that `sotto committee decrypt` wrote. */
export function readSharedPoints(paths: readonly string[]): SharedPoints {
  return combinePartialDecryptions(
    paths.flatMap((path) => {
      const { decryptions } = readJson(path, schema, 'a file from `sotto committee decrypt`', MAX_MEGABYTES)
      return naming(path, () => decryptions.map(parsePartialDecryption))
    }),
  )
}
