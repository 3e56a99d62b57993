export { createChallenge, parseChallenge } from './challenge.js'
export * from './checkDisclosure.js'
export * from './formats.js'
export * from './proveClaim.js'
export {
  type CheckedReceipt,
  type CreateReceiptsParameters,
  checkReceipt,
  createReceipts,
} from './receipts.js'
