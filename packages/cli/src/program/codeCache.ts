import { createHash, randomUUID } from 'node:crypto'
import {
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { deserialize, serialize } from 'node:v8'

/** V8's bytecode for each of the bundle's files, by the hash of its text. It holds code, and nothing that the code has seen. */
export type Compiled = Map<string, Buffer>

const CHECKSUM_BYTES = 32
const WRITABLE_BY_OTHERS = 0o022

/** V8 can crash on damaged bytecode. */
const checksumOf = (stamp: string, body: Uint8Array): Buffer =>
  createHash('sha256').update(stamp).update(body).digest()

/** What was saved under this stamp, by this user. The cache only saves time, so no fault in it is an error. */
export function readCompiled(path: string, stamp: string): Compiled {
  let file: number | undefined
  try {
    file = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK)
    const stats = fstatSync(file)
    const { uid, mode } = stats
    if (!stats.isFile()) return new Map()
    if (process.getuid && (uid !== process.getuid() || mode & WRITABLE_BY_OTHERS)) return new Map()
    const bytes = readFileSync(file)
    const body = bytes.subarray(CHECKSUM_BYTES)
    return checksumOf(stamp, body).equals(bytes.subarray(0, CHECKSUM_BYTES)) ? deserialize(body) : new Map()
  } catch {
    return new Map()
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

export function saveCompiled(path: string, stamp: string, compiled: Compiled): void {
  const draft = `${path}-${randomUUID()}`
  const body = serialize(compiled)
  try {
    mkdirSync(dirname(path), { recursive: true })
    try {
      writeFileSync(draft, Buffer.concat([checksumOf(stamp, body), body]), { mode: 0o600 })
      renameSync(draft, path)
    } finally {
      rmSync(draft, { force: true })
    }
  } catch {
    // The next run compiles again.
  }
}
