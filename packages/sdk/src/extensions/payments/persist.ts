import { hasCode } from '@sotto/protocol/internal'
import { tryCatch } from '../../base/explain/explainError.js'
import { sleep } from '../../base/sleep.js'
import { hideUrlSecrets } from '../../base/text/hideUrlSecrets.js'
import type { SottoContext } from '../../ports/context.js'

const MAX_WAIT = 60_000

/** Milliseconds before the next try. It doubles up to `most`, and is spread so that many clients do not return at once. */
export const backoff = (failures: number, first: number, most: number): number =>
  Math.min(first * 2 ** failures, most) * (0.8 + Math.random() / 5)

/** Repeats `work` for as long as a node or a store is away. It throws only what waiting cannot mend. */
export async function persist<T>(
  { onWarning }: Pick<SottoContext, 'onWarning'>,
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  for (let failures = 0; ; failures++) {
    const result = await tryCatch(work())
    if (result.ok) return result.value
    signal?.throwIfAborted()
    const { error } = result
    if (
      hasCode(
        error,
        'CURSOR_INVALID',
        'CURSOR_LOST',
        'INVALID_ARGUMENT',
        'UNSUPPORTED_VERSION',
        'WRONG_CHAIN',
      )
    )
      throw error
    const wait = backoff(failures, 500, MAX_WAIT)
    onWarning(`${hideUrlSecrets(error.message)} Trying again in ${Math.ceil(wait / 1000)} s.`)
    await sleep(wait, signal)
  }
}
