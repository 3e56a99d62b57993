import { randomBytes, toHex } from '@sotto/protocol/internal'
import { MemoryLevel } from 'memory-level'
import { createMutex } from '../base/mutex.js'
import { type Database, LEVEL_OPTIONS, type Store } from '../ports/store.js'

/** A store on any abstract-level database that one process alone uses. */
export function databaseStore(database: Database): Store {
  const inTurn = createMutex()
  const owner = toHex(randomBytes(8))
  return {
    owner,
    exclusive: (work) => inTurn(() => work(database)),
    isAlive: async (other) => other === owner,
  }
}

/** The default. It forgets everything at exit, so each run syncs anew and a crash loses the journal. */
export const memoryStore = (): Store =>
  databaseStore(new MemoryLevel<string, Uint8Array>({ ...LEVEL_OPTIONS, storeEncoding: 'view' }))
