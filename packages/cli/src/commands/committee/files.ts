// The files that members exchange. An error names the file, since one command reads many.
import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { isSottoError, SottoError } from '@sotto/protocol'
import * as z from 'zod/mini'
import { errors } from '../../errors.js'
import { readJson } from '../../home/files.js'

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

/** For files with no secret, which other users of a shared folder must be able to read. Each appears whole. */
export function writeFile(path: string, value: unknown): void {
  const draft = `${path}.${randomUUID()}.tmp`
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(draft, `${JSON.stringify(value, null, 2)}\n`, { flag: 'wx' })
    renameSync(draft, path)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    throw errors.FILE_UNWRITABLE(`Cannot write ${path} (${(error as NodeJS.ErrnoException).code}).`, { path })
  }
}

/** Enough of a fingerprint to compare aloud: 128 bits. */
export const spoken = (fingerprint: string): string => fingerprint.slice(2, 34).match(/.{4}/g)!.join(' ')
