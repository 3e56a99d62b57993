import { arithmetic } from '../arithmetic.js'
import { hasPrimeOrder, multiplyBase, multiplyPoint, type Point, randomScalar } from '../babyjub.js'
import { FIELD_ORDER } from '../field.js'
import { SHAPES, type Shape } from '../shapes.js'
import type { JoinsplitWitness } from '../witness.js'
import { type AuditRecord, auditWordCount, packAuditWords, unpackAuditWords } from './auditWords.js'
import { errors } from './errors.js'

const WORDS_PER_BLOCK = 4

export type AuditorKeys = { secretKey: bigint; publicKey: Point }

export function createAuditorKeys(secretKey: bigint = randomScalar()): AuditorKeys {
  return { secretKey, publicKey: multiplyBase(secretKey) }
}

export function assertAuditorKey(publicKey: Point): void {
  if (!hasPrimeOrder(publicKey)) throw errors.INVALID_AUDITOR_KEY()
}

/** The length of a joinsplit's `audit`, its ephemeral point included. */
export const auditLength = (shape: Shape): number =>
  shape.family === 'regulated' ? 2 + auditWordCount(shape) : 0

function keystream({ x, y }: Point, length: number): bigint[] {
  const count = Math.ceil(length / WORDS_PER_BLOCK)
  const blocks = Array.from({ length: count }, (_, block) => [x, y, BigInt(block), BigInt(length)])
  return arithmetic().poseidon(blocks.flat(), 4, WORDS_PER_BLOCK)
}

export type EncryptAuditParameters = {
  auditorKey: Point
  /** From `randomScalar`. Two records under one scalar reveal their difference. */
  auditScalar: bigint
  record: AuditRecord
}

export function encryptAudit({ auditorKey, auditScalar, record }: EncryptAuditParameters): bigint[] {
  assertAuditorKey(auditorKey)
  const words = packAuditWords(record)
  const stream = keystream(multiplyPoint(auditorKey, auditScalar), words.length)
  const { x, y } = multiplyBase(auditScalar)
  return [x, y, ...words.map((word, k) => (word + stream[k]!) % FIELD_ORDER)]
}

function ephemeralsOf(audits: readonly (readonly bigint[])[]): Point[] {
  const points = audits.map(([x = 0n, y = 0n]) => ({ x, y }))
  if (arithmetic().havePrimeOrder('babyJub', points).includes(false))
    throw errors.AUDIT_UNREADABLE("The record's ephemeral key is not of prime order.")
  return points
}

/** The point that the auditor's key, or each share of it, multiplies. */
export const auditEphemeral = (audit: readonly bigint[]): Point => ephemeralsOf([audit])[0]!

/** The auditor's key times each record's ephemeral point. A batch costs less than its records singly. */
export const auditSharedPoints = (audits: readonly (readonly bigint[])[], secretKey: bigint): Point[] =>
  arithmetic().multiply('babyJub', ephemeralsOf(audits), secretKey)

/** `sharedPoint` is the secret key times `auditEphemeral(audit)`, as a threshold auditor assembles it. */
export type AuditOpener = { secretKey: bigint } | { sharedPoint: Point }

export function decryptAudit(audit: readonly bigint[], opener: AuditOpener): AuditRecord {
  const shape = Object.values(SHAPES).find((s) => s.family === 'regulated' && auditLength(s) === audit.length)
  if (!shape) throw errors.AUDIT_UNREADABLE(`No circuit makes an audit record of ${audit.length} words.`)
  const shared =
    'sharedPoint' in opener ? opener.sharedPoint : auditSharedPoints([audit], opener.secretKey)[0]!
  const stream = keystream(shared, audit.length - 2)
  const words = audit.slice(2).map((word, k) => (word + FIELD_ORDER - stream[k]!) % FIELD_ORDER)
  const record = unpackAuditWords(words, shape)
  if (!record) throw errors.AUDIT_UNREADABLE()
  return record
}

type Slots = Pick<JoinsplitWitness, 'assetId' | 'inputs' | 'outputs'>

/** The record that the circuit encrypts for these slots. */
export const auditRecordOf = ({ from, assetId, inputs, outputs }: Slots & { from: bigint }): AuditRecord => ({
  from,
  assetId,
  positions: inputs.map((input) => (input && input.value > 0n ? input.position : null)),
  outputs: outputs.map((output) => output && { ownerKey: output.ownerKey, value: output.value }),
})
