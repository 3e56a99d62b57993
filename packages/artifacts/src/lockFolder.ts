import { setTimeout as sleep } from 'node:timers/promises'
import type { TaskOptions } from '@sotto/protocol'
import { type LockOptions, lock } from 'proper-lockfile'

const STALE_AFTER_MS = 20_000
const POLL_MS = 200

type LockFolderOptions = TaskOptions &
  Pick<LockOptions, 'lockfilePath' | 'onCompromised'> & {
    /** What to say while another process has the folder. */
    waiting: string
  }

/** Waits until no other process has the folder, and returns what frees it. A killed one's lock lapses in 20 seconds. */
export async function lockFolder(
  folder: string,
  { onProgress, signal, waiting, ...options }: LockFolderOptions,
): Promise<() => Promise<void>> {
  for (let attempt = 0; ; attempt++) {
    signal?.throwIfAborted()
    try {
      const release = await lock(folder, { stale: STALE_AFTER_MS, ...options })
      return () => release().catch(() => {})
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== 'ELOCKED') throw cause
    }
    if (attempt === 0) onProgress?.({ step: 'wait', message: waiting })
    await sleep(POLL_MS)
  }
}
