import { logFailure, type Service } from './service.js'

export type Loop = {
  /** Starts a round now, or straight after the one under way. Resolves when that round ends, however it ends. */
  wake(): Promise<void>
  /** Whether the last round succeeded. */
  isHealthy(): boolean
  stopped: Promise<void>
}

const MAX_BACKOFF = 8

/** Runs `round` until the instance stops, never two at once. A round that returns true has more to do. */
export function startLoop(
  { signal, log }: Service,
  task: string,
  interval: number,
  round: () => Promise<unknown>,
): Loop {
  let waiting: (() => void)[] = []
  let interrupt = (): void => undefined
  let failures = 0
  let hasRun = false
  signal.addEventListener('abort', () => interrupt())

  async function run(): Promise<void> {
    while (!signal.aborted) {
      const served = waiting
      waiting = []
      let hasMore = false
      try {
        hasMore = (await round()) === true
        failures = 0
      } catch (error) {
        failures++
        if (!signal.aborted) logFailure(log, task, error)
      }
      hasRun = true
      for (const resolve of served) resolve()
      if (hasMore || signal.aborted || (waiting.length > 0 && failures === 0)) continue
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, interval * Math.min(Math.max(failures, 1), MAX_BACKOFF))
        interrupt = () => {
          if (failures > 0 && !signal.aborted) return
          clearTimeout(timer)
          resolve()
        }
      })
    }
    for (const resolve of waiting) resolve()
  }

  return {
    wake: () =>
      new Promise((resolve) => {
        if (signal.aborted) return resolve()
        waiting.push(resolve)
        interrupt()
      }),
    isHealthy: () => hasRun && failures === 0,
    stopped: run(),
  }
}
