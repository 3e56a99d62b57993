import { randomBytes, toHex } from '@sotto/protocol/internal'
import { BrowserLevel } from 'browser-level'
import { LEVEL_OPTIONS, type Store } from '../ports/store.js'

/** A store in IndexedDB. Tabs and workers take turns through Web Locks, which the browser frees when one closes. */
export function browserStore(name = 'sotto'): Store {
  const database = new BrowserLevel<string, Uint8Array>(name, LEVEL_OPTIONS)
  const owner = `${name}/owner/${toHex(randomBytes(8))}`
  const announced = new Promise<void>((resolve) => {
    void navigator.locks.request(owner, () => new Promise(() => resolve()))
  })
  return {
    owner,
    async exclusive(work, signal) {
      await announced
      return await navigator.locks.request(`${name}/store`, { signal }, () => work(database))
    },
    isAlive: async (other) =>
      (await navigator.locks.query()).held?.some((lock) => lock.name === other) ?? false,
  }
}
