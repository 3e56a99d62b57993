import { type Command, InvalidArgumentError, Option } from 'commander'
import { errors } from '../errors.js'
import { createSession, type Session } from './session.js'

/** The default export of a file in commands/: it fills in the command that bears the file's name. */
export type CommandModule = (command: Command) => void

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const GRACE_MS = 10_000

/** Wraps a handler for commander's `.action()`. It receives the session, the arguments, then the options. */
export function action<Args extends unknown[]>(
  handler: (session: Session, ...args: Args) => Promise<void> | void,
): (this: Command, ...args: unknown[]) => Promise<void> {
  return async function (...args) {
    const controller = new AbortController()
    const session = createSession(this.optsWithGlobals(), controller.signal)
    const abandoned = new Promise<never>((_, reject) => {
      // The first signal lets the work stop at a safe point. A second one, or a long wait, gives up on that.
      const stop = (): void => {
        if (controller.signal.aborted) reject(controller.signal.reason)
        controller.abort(errors.INTERRUPTED())
        setTimeout(() => reject(controller.signal.reason), GRACE_MS)
      }
      for (const signal of STOP_SIGNALS) process.on(signal, stop)
      process.on('uncaughtException', reject)
    })
    try {
      await Promise.race([handler(session, ...(args as Args)), abandoned])
    } catch (error) {
      if (controller.signal.aborted) throw controller.signal.reason
      throw await (await import('./wordFailure.js')).wordFailure(session, error)
    } finally {
      await session.close()
    }
  }
}

/** Only a command that honours it takes --dry-run, so that it is never ignored. */
export const dryRunOption = (): Option => new Option('--dry-run', 'show what would happen, and send nothing')

/** A commander parser for a whole number in a range. */
export function integerBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
    throw new InvalidArgumentError(`It takes a whole number from ${min} to ${max}.`)
  }
}
