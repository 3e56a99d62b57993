import { createHash, randomUUID } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { mkdir, rename, rm, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { errors } from './errors.js'
import type { FileDigest } from './manifest.js'

export const digestOfBytes = (bytes: Uint8Array): FileDigest => ({
  bytes: bytes.length,
  sha256: createHash('sha256').update(bytes).digest('hex'),
})

export async function digestOfFile(path: string): Promise<FileDigest> {
  const hash = createHash('sha256')
  let bytes = 0
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
    hash.update(chunk)
    bytes += chunk.length
  }
  return { bytes, sha256: hash.digest('hex') }
}

/** Lets `write` fill a file of another name, so that `path` is only ever absent, old or whole. */
export async function replaceFile<T>(path: string, write: (partial: string) => Promise<T>): Promise<T> {
  const partial = `${path}.${randomUUID()}.partial`
  try {
    await mkdir(dirname(path), { recursive: true })
    const result = await write(partial)
    await rename(partial, path)
    return result
  } catch (cause) {
    const { code, syscall } = cause as NodeJS.ErrnoException
    throw syscall
      ? errors.KEYS_NOT_WRITTEN(`${path} cannot be written (${code}).`, { path }, { cause })
      : cause
  } finally {
    await rm(partial, { force: true }).catch(() => {})
  }
}

export const writeAtomically = (path: string, data: string | Uint8Array): Promise<void> =>
  replaceFile(path, (partial) => writeFile(partial, data))

export const writeJson = (path: string, value: unknown): Promise<void> =>
  writeAtomically(path, `${JSON.stringify(value, null, 2)}\n`)
