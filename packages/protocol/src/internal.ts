// For Sotto's own packages, tests and tools. Nothing here is promised.

export { addressPartsOf, decodeAddress, encodeAddress } from './address.js'
export {
  type Arithmetic,
  arithmetic,
  type EdwardsCurve,
  multiplyOn,
  pointsOf,
  pureArithmetic,
  useArithmetic,
} from './arithmetic.js'
export { ATTACHMENT_SIZES, encodeAttachment, SENDER_FIELD_BYTES, sizeClassOf } from './attachment.js'
export {
  BabyJub,
  hasPrimeOrder,
  multiplyBase,
  multiplyPoint,
  randomScalar,
  SUBGROUP_ORDER,
  toScalar,
} from './babyjub.js'
export { byteReader, concatBytes, fromHex, randomBytes, toBigInt, toBytes, toHex, toWord } from './bytes.js'
export { ciphertextEnd, noteKeyOf, SCAN_BYTES, splitCiphertexts } from './ciphertext.js'
export {
  assertAuditorKey,
  auditEphemeral,
  auditLength,
  auditRecordOf,
  auditSharedPoints,
  encryptAudit,
} from './circuit/audit.js'
export {
  DISCLOSED_NOTES,
  type DisclosureWitness,
  discloseInput,
  disclosureWords,
} from './circuit/disclose.js'
export { joinsplitInput } from './circuit/joinsplitInput.js'
export { decodeListChanges, encodeListChanges, LIST_CAPACITY } from './circuit/listLeaf.js'
export { emptyListRoot } from './circuit/listNodes.js'
export {
  type DecryptedNote,
  decryptNote,
  decryptOutputs,
  noteOpener,
  openNote,
  type PublishedNote,
  recoverNote,
} from './decryptNote.js'
export { derivationPrefix, derive } from './derive.js'
export { DIVERSIFIER_BYTES, diversifiedKey, sharedSecret } from './diversifier.js'
export { encryptNote } from './encryptNote.js'
export type { ErrorCode } from './errorCode.generated.js'
export { FIELD_ORDER, randomField, toField } from './field.js'
export { hasCode, isError } from './hasCode.js'
export * from './index.js'
export { seedFromMnemonic } from './mnemonic.js'
export {
  blindingOf,
  commitmentOf,
  createNoteSeed,
  MAX_VALUE,
  nullifierOf,
  policyIdOf,
  tagOf,
} from './note.js'
export { poseidon } from './poseidon.js'
export { decodeRecord, digestAfter, EMPTY_DIGEST, KIND, nextDigest, STANDARDS } from './record.js'
export { SHAPES, shapeFor, shapeOf } from './shapes.js'
export { signMessage, verifySignature } from './signature.js'
export { defineErrors, type ErrorDefinition, type ErrorFactory } from './sottoError.js'
export { circuitHashOf, foldStatement, type Statement, statementWords } from './statement.js'
export { anchorOf, digitAt, emptyTree, growTree, heightOf, isInTree } from './tree.js'
export type { JoinsplitWitness, OutputWitness } from './witness.js'
