export * from './audit.js'
export type { AuditRecord } from './auditWords.js'
export * from './disclose.js'
export { joinsplitInput } from './joinsplitInput.js'
export {
  decodeListChanges,
  encodeListChanges,
  LIST_CAPACITY,
  LIST_DEPTH,
  LIST_LEAF_BYTES,
  type ListChange,
  NO_EXPIRY,
  NO_LIMIT,
} from './listLeaf.js'
export { emptyListRoot } from './listNodes.js'
export * from './listTree.js'
