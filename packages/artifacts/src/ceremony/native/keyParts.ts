import { errors } from '../../errors.js'
import { bytesOf, readSections, writeSections } from '../../sections.js'
import { HEADER_BYTES } from '../../zkeyHeader.js'
import { CONTRIBUTIONS_SECTION } from '../contributions.js'
import { POINT_BYTES } from './arithmetic.js'

const SECTIONS = {
  protocol: 1,
  header: 2,
  publicWires: 3,
  coefficients: 4,
  a: 5,
  bInG1: 6,
  bInG2: 7,
  privateWires: 8,
  quotient: 9,
  history: CONTRIBUTIONS_SECTION,
} as const

export type KeyPart = keyof typeof SECTIONS

/** A key's sections. A contribution changes the header's delta, and the last three. */
export type KeyParts = Record<KeyPart, Uint8Array>

const PARTS = Object.keys(SECTIONS) as KeyPart[]
const DELTA_AT = HEADER_BYTES - POINT_BYTES.G1 - POINT_BYTES.G2

export function splitKey(zkey: Uint8Array): KeyParts {
  const section = readSections(zkey, 'zkey')
  if (![1, 2].includes(Buffer.from(zkey.subarray(4, 8)).readUInt32LE()))
    throw errors.CEREMONY_INVALID('The key has a version that no prover reads.')
  return Object.fromEntries(PARTS.map((part) => [part, bytesOf(section(SECTIONS[part]))])) as KeyParts
}

export const joinKey = (key: KeyParts, order: readonly KeyPart[] = PARTS): Uint8Array =>
  writeSections(
    'zkey',
    order.map((part) => [SECTIONS[part], key[part]]),
  )

export const splitHeader = (header: Uint8Array): Record<'fixed' | 'deltaInG1' | 'deltaInG2', Uint8Array> => ({
  fixed: header.subarray(0, DELTA_AT),
  deltaInG1: header.subarray(DELTA_AT, DELTA_AT + POINT_BYTES.G1),
  deltaInG2: header.subarray(DELTA_AT + POINT_BYTES.G1),
})
