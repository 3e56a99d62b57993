import type { TaskOptions } from '@sotto/protocol'

export const DEFAULT_TIMEOUT = 300_000

export type WaitOptions = TaskOptions & {
  /** Milliseconds to wait for the chain. Defaults to five minutes. */
  timeout?: number
}
