const listenersOf = new WeakMap<AbortSignal, Set<() => void>>()

/** Listens to a signal, and returns what stops that. Node warns of a signal with over ten listeners, so they share one. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal) return () => {}
  const listeners = listenersOf.get(signal) ?? new Set()
  if (!listenersOf.has(signal)) {
    listenersOf.set(signal, listeners)
    signal.addEventListener('abort', () => {
      for (const each of listeners) each()
    })
  }
  listeners.add(listener)
  return () => void listeners.delete(listener)
}
