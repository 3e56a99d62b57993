import type { Progress } from '@sotto/protocol'
import { toPlainText } from '@sotto/sdk/text'

export type ProgressLine = { show(progress: Progress): void; clear(): void }

const LOG_INTERVAL_MS = 2_000

/** Progress on standard error: one line that is rewritten in a terminal, and an occasional line in a log. */
export function createProgressLine(): ProgressLine {
  const { stderr } = process
  let isShown = false
  let logged = { text: '', at: Date.now() }

  return {
    show({ message, done, total }) {
      const text = total ? `${message} (${Math.floor((100 * (done ?? 0)) / total)}%)` : message
      if (stderr.isTTY) {
        stderr.write(`\r\u001b[2K${toPlainText(text, Math.max(20, (stderr.columns || 80) - 1))}`)
        isShown = true
      } else if (text !== logged.text && (!total || Date.now() - logged.at >= LOG_INTERVAL_MS)) {
        stderr.write(`${toPlainText(text)}\n`)
        logged = { text, at: Date.now() }
      }
    },
    clear() {
      if (isShown) stderr.write('\r\u001b[2K')
      isShown = false
    },
  }
}
