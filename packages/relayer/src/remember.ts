const MAX_KEYS = 1000

/** Keeps each key's answer for a while, and shares one that is on its way. A failure is not kept. */
export function remember<Key, Value>(
  milliseconds: number,
  read: (key: Key) => Promise<Value>,
): (key: Key) => Promise<Value> {
  const kept = new Map<Key, { value: Promise<Value>; until: number }>()
  return (key) => {
    const found = kept.get(key)
    if (found && performance.now() < found.until) return found.value
    if (kept.size >= MAX_KEYS) kept.clear()
    const value = read(key)
    kept.set(key, { value, until: performance.now() + milliseconds })
    value.catch(() => kept.delete(key))
    return value
  }
}
