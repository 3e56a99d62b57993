export { nodeScanner } from './scanners/nodeScanner.js'
export { type LevelStoreOptions, levelStore } from './stores/levelStore.js'
