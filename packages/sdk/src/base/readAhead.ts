/**
 * The same items and the same failure, in the same order, but each is asked for while the one before is in use.
 * Ending early does not wait for the one that is on its way.
 */
export async function* readAhead<T>(items: AsyncIterable<T> | Iterable<T>): AsyncGenerator<T> {
  const iterator = (async function* () {
    yield* items
  })()
  try {
    for (let result = await iterator.next(); !result.done; ) {
      const next = iterator.next()
      // A failure is thrown in its turn, or never.
      next.catch(() => {})
      yield result.value
      result = await next
    }
  } finally {
    iterator.return().catch(() => {})
  }
}
