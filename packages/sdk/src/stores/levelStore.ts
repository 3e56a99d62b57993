import { mkdir, rename } from 'node:fs/promises'
import { resolve } from 'node:path'
import { ClassicLevel } from 'classic-level'
import { errors } from '../base/errors.js'
import { causesOf } from '../base/explain/explainError.js'
import { createMutex, type Mutex } from '../base/mutex.js'
import { sleep } from '../base/sleep.js'
import { LEVEL_OPTIONS, MAX_LOCK_WAIT, type Store } from '../ports/store.js'
import type { OwnerLock } from './ownerLock.js'
import { ownerLock } from './ownerLock.js'

export type LevelStoreOptions = { onWarning?: (message: string) => void }

/** A process that opens a LevelDB twice drops its own lock on it, so callers here take turns by path. */
const shared = new Map<string, { inTurn: Mutex; lock: OwnerLock }>()

const hasCode = (error: unknown, code: string): boolean =>
  causesOf(error).some((cause) => cause.code === code)

/** LevelDB calls a table file that is missing or cut short an I/O error, as it does a full disk. Only its words differ. */
const isDamage = (error: unknown): boolean =>
  hasCode(error, 'LEVEL_CORRUPTION') ||
  causesOf(error).some(
    ({ code, message }) =>
      String(code).startsWith('LEVEL_') &&
      /^Corruption: |\.(ldb|sst): (Invalid argument|No such file)/.test(String(message)),
  )

/**
 * A store in a LevelDB folder. It is open only while in use, so LevelDB's own lock lets processes take turns,
 * and the system frees that lock however a process ends.
 */
export function levelStore(folder: string, { onWarning = console.warn }: LevelStoreOptions = {}): Store {
  const path = resolve(folder)
  if (!shared.has(path)) shared.set(path, { inTurn: createMutex(), lock: ownerLock(`${path}.owners`) })
  const { inTurn, lock } = shared.get(path)!

  async function setAside(): Promise<void> {
    const aside = `${path}.damaged-${Date.now()}`
    await rename(path, aside)
    onWarning(
      `The wallet's store was damaged. It was moved to ${aside}, and is being rebuilt from the chain. It has forgotten unfinished payments, payroll runs and the keys of deposits, so check its history before you repeat one.`,
    )
  }

  async function open(signal?: AbortSignal): Promise<ClassicLevel<string, Uint8Array>> {
    for (
      const giveUp = Date.now() + MAX_LOCK_WAIT;
      Date.now() < giveUp;
      await sleep(10 + Math.random() * 40, signal)
    ) {
      await mkdir(path, { recursive: true, mode: 0o700 })
      const database = new ClassicLevel<string, Uint8Array>(path, { ...LEVEL_OPTIONS, compression: false })
      try {
        await database.open()
        return database
      } catch (error) {
        const missesFile = causesOf(error).some(({ message }) => /No such file/.test(String(message)))
        if (isDamage(error) || missesFile) await setAside()
        else if (!hasCode(error, 'LEVEL_LOCKED')) throw error
      }
    }
    throw errors.STORE_BUSY(`Another process has held ${path} for ${MAX_LOCK_WAIT / 60_000} minutes.`)
  }

  async function use<T>(
    work: (database: ClassicLevel<string, Uint8Array>) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    const database = await open(signal)
    return lock
      .announce()
      .then(() => work(database))
      .finally(() => database.close())
  }

  return {
    owner: lock.owner,
    exclusive: (work, signal) =>
      inTurn(() =>
        use(work, signal).catch(async (error: unknown) => {
          if (!isDamage(error)) throw error
          await setAside()
          return use(work, signal)
        }),
      ),
    isAlive: lock.isAlive,
  }
}
