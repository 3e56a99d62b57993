import { FIELD_ORDER, toWord } from '@sotto/protocol/internal'
import { errors } from './errors.js'
import { BASE_FIELD_ORDER, invert } from './modular.js'
import { readSections, readWord, u32 } from './sections.js'
import type { VerificationKey } from './verificationKey.js'

const WIRES_AT = 72
const POINTS_FROM = 84
export const HEADER_BYTES = POINTS_FROM + 3 * 64 + 3 * 128

/** A key's first section. */
export const GROTH16 = Uint8Array.of(1, 0, 0, 0)

/** A key's second section, as far as its points. */
export const headerStart = (wires: number, publicSignals: number, domain: number): Uint8Array =>
  Buffer.concat([
    ...[BASE_FIELD_ORDER, FIELD_ORDER].flatMap((prime) => [u32(32), toWord(prime).reverse()]),
    ...[wires, publicSignals, domain].map(u32),
  ])

const FROM_MONTGOMERY = invert(2n ** 256n, BASE_FIELD_ORDER)

export const readCoordinate = (view: DataView, at: number): bigint =>
  (readWord(view, at) * FROM_MONTGOMERY) % BASE_FIELD_ORDER

/** The verification key inside a snarkjs proving key. */
export function verificationKeyOf(zkey: Uint8Array): VerificationKey {
  const section = readSections(zkey, 'zkey')
  const [header, inputs] = [section(2), section(3)]
  if (header.byteLength !== HEADER_BYTES || readWord(header, 4) !== BASE_FIELD_ORDER)
    throw errors.KEYS_DAMAGED('The file is not a Groth16 key on BN254.')
  const pair = (view: DataView, at: number): string[] =>
    [at, at + 32].map((offset) => String(readCoordinate(view, offset)))
  const g1 = (view: DataView, at: number): string[] => [...pair(view, at), '1']
  const g2 = (at: number): string[][] => [pair(header, at), pair(header, at + 64), ['1', '0']]
  const IC = Array.from({ length: inputs.byteLength / 64 }, (_, i) => g1(inputs, 64 * i))
  return {
    protocol: 'groth16',
    curve: 'bn128',
    nPublic: IC.length - 1,
    vk_alpha_1: g1(header, POINTS_FROM),
    vk_beta_2: g2(POINTS_FROM + 128),
    vk_gamma_2: g2(POINTS_FROM + 256),
    vk_delta_2: g2(POINTS_FROM + 448),
    IC,
  }
}

/** How many wires the circuit of a snarkjs proving key has. */
export const wiresOf = (zkey: Uint8Array): number => readSections(zkey, 'zkey')(2).getUint32(WIRES_AT, true)
