import { createHash, randomUUID } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { isSottoError } from '@sotto/protocol'
import { errors } from './errors.js'
import { type Bytes, type DocumentStore, parseDocumentHash } from './store.js'

export type FolderStoreOptions = {
  /** For one stored object. No limit by default. */
  maxBytes?: number
  /** For the folder, uploads in flight included. Counted once, so one process should write to it. */
  maxTotalBytes?: number
}

/** A tiny file still takes a block and an inode. */
const BLOCK = 4096

/** Keeps each object in a file named by its hash. */
export function folderStore(folder: string, options: FolderStoreOptions = {}): DocumentStore {
  const { maxBytes = Infinity, maxTotalBytes = Infinity } = options
  const pathOf = (hash: string): string => join(folder, parseDocumentHash(hash).slice(2))
  let usage: Promise<{ bytes: number }> | undefined

  async function put(hash: string, body: Bytes): Promise<{ size: number; created: boolean }> {
    const path = pathOf(hash)
    await mkdir(folder, { recursive: true })
    usage ??= maxTotalBytes === Infinity ? Promise.resolve({ bytes: 0 }) : measure(folder)
    const used = await usage
    const partial = `${path}.${randomUUID()}.partial`
    let reserved = 0
    try {
      const { size, digest } = await writeFile(partial, body, (sizeSoFar) => {
        if (sizeSoFar > maxBytes)
          throw errors.DOCUMENT_TOO_LARGE(`This store takes at most ${maxBytes} bytes at once.`)
        used.bytes += onDisk(sizeSoFar) - reserved
        reserved = onDisk(sizeSoFar)
        if (used.bytes > maxTotalBytes) throw errors.DOCUMENT_STORE_FULL()
      })
      if (pathOf(digest) !== path)
        throw errors.DOCUMENT_HASH_MISMATCH(`The bytes hash to 0x${digest}, not ${hash}.`)
      const created = (await sizeOf(path)) === undefined
      // Renaming over a file that is already there mends it if it was damaged.
      await rename(partial, path)
      if (created) reserved = 0
      return { size, created }
    } finally {
      used.bytes -= reserved
      await rm(partial, { force: true })
    }
  }

  async function get(hash: string): Promise<AsyncIterable<Uint8Array>> {
    const path = pathOf(hash)
    if ((await sizeOf(path)) === undefined)
      throw errors.DOCUMENT_NOT_FOUND(`The store does not hold ${hash}.`, { hash })
    // Opened on the first read, so a caller that never reads leaks no descriptor.
    return { [Symbol.asyncIterator]: () => createReadStream(path)[Symbol.asyncIterator]() }
  }

  return { put: (hash, body) => put(hash, body).catch(explain), get: (hash) => get(hash).catch(explain) }
}

async function writeFile(
  path: string,
  body: Bytes,
  admit: (size: number) => void,
): Promise<{ size: number; digest: string }> {
  const hasher = createHash('sha256')
  const file = await open(path, 'wx')
  let size = 0
  try {
    admit(0)
    for await (const piece of body) {
      size += piece.length
      admit(size)
      hasher.update(piece)
      await file.writeFile(piece)
    }
    await file.sync()
  } finally {
    await file.close()
  }
  return { size, digest: hasher.digest('hex') }
}

const onDisk = (size: number): number => Math.max(1, Math.ceil(size / BLOCK)) * BLOCK

async function measure(folder: string): Promise<{ bytes: number }> {
  let bytes = 0
  for (const name of await readdir(folder)) bytes += onDisk((await sizeOf(join(folder, name))) ?? 0)
  return { bytes }
}

async function sizeOf(path: string): Promise<number | undefined> {
  try {
    return (await stat(path)).size
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
    throw error
  }
}

function explain(cause: NodeJS.ErrnoException): never {
  if (isSottoError(cause) || !cause.syscall) throw cause
  if (cause.code === 'ENOSPC') throw errors.DOCUMENT_STORE_FULL("The store's disk is full.", {}, { cause })
  throw errors.DOCUMENT_STORE_FAILED(`The store's folder cannot be used (${cause.code}).`, {}, { cause })
}
