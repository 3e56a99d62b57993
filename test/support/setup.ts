// Runs ahead of each test file. A worker loads the built packages and their dependencies once, for all its files.
import { PGlite } from '@electric-sql/pglite'
import { afterAll, vi } from 'vitest'

// Fixtures and sources are evaluated again for each file, so that no file sees another's state.
vi.resetModules()
afterAll(() => {
  vi.unstubAllEnvs()
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

/** PostgreSQL takes seconds to lay out an empty database, so those in memory are copies of the worker's first. */
function copyEmptyDatabases() {
  const create = PGlite.create.bind(PGlite)
  let empty: Promise<Blob> | undefined
  async function dumpEmpty() {
    const database = await create()
    return database.dumpDataDir('none').finally(() => database.close())
  }
  PGlite.create = async (folder, ...rest) => {
    if (folder) return create(folder, ...rest)
    empty ??= dumpEmpty()
    return create({ loadDataDir: await empty })
  }
  return true
}

globalThis.copiesEmptyDatabases ??= copyEmptyDatabases()
