export { type LevelStoreOptions, levelStore } from './levelStore.js'
export { nodeScanner } from './nodeScanner.js'
