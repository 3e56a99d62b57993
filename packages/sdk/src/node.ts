export { nodeScanner } from './scanners/nodeScanner.js'
export { type LevelStoreOptions, levelStore } from './stores/levelStore.js'
export { type PostgresStore, type PostgresStoreOptions, postgresStore } from './stores/postgresStore.js'
