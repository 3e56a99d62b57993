/** Ends as the first of `waits` does, and stops the others. Only the first in the list is told of `signal`, and words its abort. */
export function firstOf<T>(
  signal: AbortSignal | undefined,
  waits: readonly ((signal: AbortSignal) => Promise<T>)[],
): Promise<T> {
  const ended = new AbortController()
  const leading = signal ? AbortSignal.any([signal, ended.signal]) : ended.signal
  return Promise.race(waits.map((wait, i) => wait(i === 0 ? leading : ended.signal))).finally(() =>
    ended.abort(),
  )
}
