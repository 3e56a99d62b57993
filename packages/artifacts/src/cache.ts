import { mkdir } from 'node:fs/promises'
import type { TaskOptions } from '@sotto/protocol'
import { errors } from './errors.js'
import { lockFolder } from './lockFolder.js'

async function acquire(folder: string, { onProgress, signal }: TaskOptions): Promise<() => Promise<void>> {
  try {
    await mkdir(folder, { recursive: true })
    // The lock only saves work. Builds repeat byte for byte and land atomically, so losing it is harmless.
    const waiting = 'Waiting for another build of this circuit'
    return await lockFolder(folder, { onProgress, signal, waiting, onCompromised: () => {} })
  } catch (cause) {
    const { code, syscall } = cause as NodeJS.ErrnoException
    if (!syscall) throw cause
    throw errors.CIRCUIT_BUILD_FAILED(
      `The cache folder ${folder} cannot be written (${code}).`,
      {},
      { cause },
    )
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
    await release()
  }
}
