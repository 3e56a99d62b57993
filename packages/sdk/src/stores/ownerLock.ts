import { randomBytes } from 'node:crypto'
import { rmSync } from 'node:fs'
import { mkdir, readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { ClassicLevel } from 'classic-level'
import { causesOf } from '../base/explain/explainError.js'
import type { Store } from '../ports/store.js'

/**
 * Tells which processes still run by a lock that each holds, which the system frees however the process ends. A process
 * id would not do: a restarted container gives the same one to its next process. Node has no lock of its own, so each
 * is an empty LevelDB.
 */
export type OwnerLock = Pick<Store, 'owner' | 'isAlive'> & {
  /** Takes this process's lock, once. Only the holder of the store may call it, so that no sweep meets a lock half made. */
  announce(): Promise<void>
}

const OWNER = /^[\da-f]{32}$/

export function ownerLock(folder: string): OwnerLock {
  const owner = randomBytes(16).toString('hex')
  // Held for as long as the process runs. Without this reference, the collector would close it.
  let held: ClassicLevel | undefined

  async function isAlive(other: string): Promise<boolean> {
    if (other === owner) return true
    if (!OWNER.test(other)) return false
    const path = join(folder, other)
    const lock = new ClassicLevel(path, { createIfMissing: false })
    const isLocked = await lock.open().then(
      () => lock.close().then(() => false),
      (error: unknown) => causesOf(error).some(({ code }) => code === 'LEVEL_LOCKED'),
    )
    if (!isLocked) await rm(path, { recursive: true, force: true })
    return isLocked
  }

  async function announce(): Promise<void> {
    if (held) return
    await mkdir(folder, { recursive: true, mode: 0o700 })
    for (const other of await readdir(folder)) await isAlive(other)
    const lock = new ClassicLevel(join(folder, owner))
    await lock.open()
    held = lock
    leaveAtExit(lock.location)
  }

  return { owner, isAlive, announce }
}

const own: string[] = []

function leaveAtExit(path: string): void {
  if (own.push(path) > 1) return
  process.once('exit', () => {
    for (const each of own) {
      try {
        rmSync(each, { recursive: true, force: true })
      } catch {
        // Windows keeps a locked file. The next process sweeps it away.
      }
    }
  })
}
