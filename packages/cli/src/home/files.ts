import { randomUUID } from 'node:crypto'
import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { safeParse } from '@sotto/sdk/internal/schemas'
import { parseJson } from '@sotto/sdk/internal/text'
import type { ZodMiniType } from 'zod/mini'
import { errors } from '../errors.js'

const MEGABYTE = 2 ** 20
const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
}

const causeOf = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? String(error)

/** Reads a file or a pipe, and stops as soon as it passes `maxMegabytes`. */
export function readBytes(path: string, maxMegabytes: number): Buffer {
  const chunks: Buffer[] = []
  let size = 0
  let file: number | undefined
  try {
    file = openSync(path, 'r')
    for (let length = -1; length !== 0 && size <= maxMegabytes * MEGABYTE; size += length) {
      const chunk = Buffer.allocUnsafe(MEGABYTE / 16)
      length = readSync(file, chunk)
      chunks.push(chunk.subarray(0, length))
    }
  } catch (error) {
    throw errors.FILE_UNREADABLE(`Cannot read ${path}: ${causeOf(error)}.`, { path })
  } finally {
    if (file !== undefined) closeSync(file)
  }
  if (size <= maxMegabytes * MEGABYTE) return Buffer.concat(chunks)
  const hint = 'Check that it is the right file, or split it.'
  throw errors.FILE_UNREADABLE(`${path} is over the limit of ${maxMegabytes} MB.`, { path }, { hint })
}

/** Reads a JSON file of version 1, and checks its shape. `kind` completes "… is not", as in "a wallet". */
export function readJson<Value>(
  path: string,
  schema: ZodMiniType<Value>,
  kind: string,
  maxMegabytes = 10,
): Value {
  const text = new TextDecoder().decode(readBytes(path, maxMegabytes))
  const json = parseJson(text, (cause, facts) =>
    errors.FILE_MALFORMED(`${path} is not ${kind}: ${cause}.`, { path, ...facts }),
  ) as { version?: unknown } | null
  const { data, error } = safeParse(schema, json)
  if (!error) return data
  if (typeof json?.version === 'number' && json.version > 1)
    throw errors.FILE_VERSION(`${path} has version ${json.version}, and this Sotto reads version 1.`, {
      path,
    })
  const field = error.issues[0]?.path.join('.') || 'its content'
  throw errors.FILE_MALFORMED(`${path} is not ${kind}: ${field} is missing or wrong.`, { path })
}

/**
 * Writes a file that only its owner can read. A crash leaves the old content or the new, never a part.
 * With `exclusive`, an existing file stays as it is, even if another process has just made it.
 */
export function writePrivateFile(
  path: string,
  content: string | Uint8Array,
  { exclusive = false } = {},
): void {
  const draft = `${path}.${randomUUID()}.tmp`
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    writeFileSync(draft, content, { mode: 0o600, flag: 'wx', flush: true })
    try {
      if (exclusive) linkSync(draft, path)
      else renameSync(draft, path)
    } finally {
      rmSync(draft, { force: true })
    }
    syncFolder(dirname(path))
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException
    if (code === 'EEXIST' && syscall === 'link') throw errors.NAME_TAKEN(`${path} already exists.`, { path })
    throw errors.FILE_UNWRITABLE(`Cannot write ${path}: ${causeOf(error)}.`, { path })
  }
}

/** Says now, and changes nothing, if `writePrivateFile` would later fail for the path's sake. */
export function assertWritable(path: string): void {
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    try {
      accessSync(`${folder}/.`, constants.W_OK)
      return
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || folder === dirname(folder))
        throw errors.FILE_UNWRITABLE(`Cannot write ${path}: ${causeOf(error)}.`, { path })
    }
  }
}

function syncFolder(path: string): void {
  if (process.platform === 'win32') return
  const folder = openSync(path, 'r')
  fsyncSync(folder)
  closeSync(folder)
}
