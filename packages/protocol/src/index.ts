export * from './progress.js'
export * from './sottoError.js'
