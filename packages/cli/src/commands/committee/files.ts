// The files that members exchange. An error names the file, since one command reads many.
import { isSottoError, SottoError } from '@sotto/protocol'
import { z } from 'zod'
import { readJson, writePrivateFile } from '../../toolkit.js'

const anyFile = z.looseObject({ version: z.literal(1) })

export function readFile<Value>(path: string, parse: (json: unknown) => Value): Value {
  const json = readJson(path, anyFile, 'a committee file')
  return naming(path, () => parse(json))
}

export function naming<Value>(path: string, parse: () => Value): Value {
  try {
    return parse()
  } catch (error) {
    if (!isSottoError(error)) throw error
    const { code, hint, facts } = error
    throw new SottoError({ code, hint, facts: { ...facts, path }, message: `${path}: ${error.message}` })
  }
}

export function writeFile(path: string, value: unknown, options?: { exclusive: boolean }): void {
  writePrivateFile(path, `${JSON.stringify(value, null, 2)}\n`, options)
}

/** Enough of a fingerprint to compare aloud: 128 bits. */
export const spoken = (fingerprint: string): string => fingerprint.slice(2, 34).match(/.{4}/g)!.join(' ')
