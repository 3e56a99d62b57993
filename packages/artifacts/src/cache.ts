import { mkdir } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import type { TaskOptions } from '@sotto/protocol'
import { lock } from 'proper-lockfile'
import { errors } from './errors.js'

const STALE_AFTER_MS = 20_000
const POLL_MS = 200

async function acquire(folder: string, { onProgress, signal }: TaskOptions): Promise<() => Promise<void>> {
  for (let attempt = 0; ; attempt++) {
    signal?.throwIfAborted()
    try {
      await mkdir(folder, { recursive: true })
      // The lock only saves work. Builds repeat byte for byte and land atomically, so losing it is harmless.
      return await lock(folder, { stale: STALE_AFTER_MS, onCompromised: () => {} })
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException
      if (code !== 'ELOCKED')
        throw errors.CIRCUIT_BUILD_FAILED(
          `The cache folder ${folder} cannot be written (${code}).`,
          {},
          { cause },
        )
    }
    if (attempt === 0) onProgress?.({ step: 'wait', message: 'Waiting for another build of this circuit' })
    await sleep(POLL_MS)
  }
}

export type BuildOnceParameters<T> = TaskOptions & {
  folder: string
  /** Resolves to `undefined` where the folder has no usable result. */
  find(): Promise<T | undefined>
  build(): Promise<T>
}

/** Builds what `folder` lacks, in one process at a time. */
export async function buildOnce<T>({ folder, find, build, ...options }: BuildOnceParameters<T>): Promise<T> {
  const found = await find()
  if (found) return found
  const release = await acquire(folder, options)
  try {
    return (await find()) ?? (await build())
  } finally {
    await release().catch(() => {})
  }
}
