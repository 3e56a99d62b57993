import { randomBytes, toBigInt } from './bytes.js'

/** The order of BN254's scalar field. */
export const FIELD_ORDER = 21888242871839275222246405745257275088548364400416034343698204186575808495617n

/** Reduces at least 48 uniform bytes, or a hash, to a field element. */
export const toField = (bytes: Uint8Array): bigint => toBigInt(bytes) % FIELD_ORDER

export const randomField = (): bigint => toField(randomBytes(64))
