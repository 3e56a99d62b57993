import { join } from 'node:path'
import type { Store } from '@sotto/sdk'
import { levelStore, postgresStore } from '@sotto/sdk/node'
import type { Session } from '../program/session.js'

/** Whether the stores are in PostgreSQL, where other machines may use them too. */
export const isStoreShared = (): boolean => Boolean(process.env.SOTTO_STORE_URL)

const opened = new WeakMap<Session, Map<string, Store>>()

/** The store of this name: in the database of SOTTO_STORE_URL, or else in the home. A run has one connection to each. */
export function openStore(session: Session, name: string): Store {
  const onWarning = (message: string): void => session.note(`Warning: ${message}`)
  if (!isStoreShared()) return levelStore(join(session.home, 'state', name), { onWarning })
  const stores = opened.get(session) ?? new Map<string, Store>()
  opened.set(session, stores)
  if (!stores.has(name)) stores.set(name, postgresStore(process.env.SOTTO_STORE_URL!.trim(), { name }))
  return stores.get(name)!
}
