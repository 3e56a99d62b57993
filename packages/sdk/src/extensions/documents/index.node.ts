export * from './folderStore.node.js'
export * from './index.js'
