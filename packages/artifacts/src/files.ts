import { createHash, randomUUID } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { mkdir, open, rename, rm, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { errors } from './errors.js'
import type { FileDigest } from './manifest.js'

export const digestOfBytes = (bytes: Uint8Array): FileDigest => ({
  bytes: bytes.length,
  sha256: createHash('sha256').update(bytes).digest('hex'),
})

/** `readFile`, which would come back to the event loop for each half megabyte of a key. */
export async function readLargeFile(path: string): Promise<Buffer> {
  const file = await open(path)
  try {
    const stats = await file.stat()
    if (!stats.isFile() || stats.size >= 2 ** 31) return await file.readFile()
    const bytes = Buffer.allocUnsafeSlow(stats.size)
    let filled = 0
    for (let count = 1; count > 0 && filled < bytes.length; filled += count)
      count = (await file.read(bytes, filled, bytes.length - filled, filled)).bytesRead
    return bytes.subarray(0, filled)
  } finally {
    await file.close()
  }
}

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
