import type { TaskOptions } from '@sotto/protocol'
import { errors } from '../errors.js'
import { homeFolder } from '../home/homeFolder.js'
import { forTerminal, toJson } from './output.js'
import { createProgressLine } from './progressLine.js'
import { askToProceed, canAsk } from './prompts.js'

export type SessionFlags = {
  wallet?: string
  network?: string
  json?: boolean
  yes?: boolean
  dryRun?: boolean
  accept?: string[]
}

/** What one run of a command has: its flags, its home, and the conventions for talking to the user. */
export type Session = {
  flags: SessionFlags
  home: string
  /** Spread into any SDK call: shows its progress, and stops it on Ctrl-C. */
  task: Required<TaskOptions>
  /** The command's result, once: `json` under --json, otherwise `text`. */
  print(json: unknown, text: string): void
  /** A remark for the user, on standard error. */
  note(text: string): void
  /** Shows `preview`, and asks. False means a dry run: print the result so far, and send nothing. */
  confirm(preview: string): Promise<boolean>
  /** Runs `cleanup` when the command ends, however it ends; the last one added runs first. */
  defer(cleanup: () => unknown): void
  /** For a server: resolves on Ctrl-C or SIGTERM. */
  untilStopped(): Promise<void>
  close(): Promise<void>
}

export function createSession(flags: SessionFlags, signal: AbortSignal): Session {
  const progress = createProgressLine()
  const cleanups: (() => unknown)[] = []
  const write = (stream: NodeJS.WriteStream, text: string): void => {
    progress.clear()
    stream.write(text === '' || text.endsWith('\n') ? text : `${text}\n`)
  }

  return {
    flags,
    home: homeFolder(),
    task: { onProgress: progress.show, signal },
    print: (json, text) =>
      write(
        process.stdout,
        flags.json ? toJson(flags.dryRun ? { warnings: [], ...(json as object) } : json) : forTerminal(text),
      ),
    note: (text) => write(process.stderr, forTerminal(text)),
    async confirm(preview) {
      write(flags.dryRun && !flags.json ? process.stdout : process.stderr, forTerminal(preview))
      if (flags.dryRun) return false
      if (flags.yes) return true
      if (!canAsk()) throw errors.CONFIRMATION_REQUIRED()
      if (!(await askToProceed('Go ahead?'))) throw errors.CANCELLED('Cancelled. Nothing was sent.')
      return true
    },
    defer: (cleanup) => void cleanups.push(cleanup),
    untilStopped: () =>
      new Promise((stopped) => {
        if (signal.aborted) stopped()
        signal.addEventListener('abort', () => stopped())
      }),
    async close() {
      progress.clear()
      for (let cleanup = cleanups.pop(); cleanup; cleanup = cleanups.pop()) {
        // A failed cleanup must neither hide the command's own outcome nor keep the others from running.
        await Promise.resolve()
          .then(cleanup)
          .catch((error) => write(process.stderr, forTerminal(`While closing: ${error}`)))
      }
    },
  }
}
