import { decodeBech32m, encodeBech32m } from './bech32m.js'
import { concatBytes, toBigInt, toWord } from './bytes.js'
import { DIVERSIFIER_BYTES, diversifiedBase, diversifierAt, sharedSecret } from './diversifier.js'
import { errors } from './errors.js'
import { FIELD_ORDER } from './field.js'
import type { IncomingKeys } from './keys.js'
import { poseidon } from './poseidon.js'

/** An address as people exchange it: `sotto1…`. */
export type SottoAddress = string

export type AddressParts = { diversifier: Uint8Array; ownerKey: bigint; encryptionKey: Uint8Array }

export const ADDRESS_BYTES = DIVERSIFIER_BYTES + 64

const refuse = (cause: string): Error => errors.INVALID_ADDRESS(`This is not a Sotto address: ${cause}.`)

const ownerKeyOf = (account: bigint, diversifier: Uint8Array): bigint =>
  poseidon(account, toBigInt(diversifier))

export function addressPartsOf(
  keys: IncomingKeys,
  diversifier: Uint8Array,
  base: Uint8Array = diversifiedBase(diversifier).key,
): AddressParts {
  const encryptionKey = sharedSecret(keys.ivk, base)
  return { diversifier, ownerKey: ownerKeyOf(keys.account, diversifier), encryptionKey }
}

/** The wallet's `index`th address. Nobody else can link two of them. */
export const addressAt = (keys: IncomingKeys, index = 0): SottoAddress =>
  encodeAddress(addressPartsOf(keys, diversifierAt(keys.ivk, index)))

export const addressToBytes = (parts: AddressParts): Uint8Array =>
  concatBytes(parts.diversifier, toWord(parts.ownerKey), parts.encryptionKey)

/** The `u` coordinates of order 2, 4 and 8. With them, X25519 gives a secret that anyone knows. */
const SMALL_ORDER = [
  0n,
  1n,
  325606250916557431795983626356110631294008115727848805560023387167927233504n,
  39382357235489614581723060781553021112529911719440698176882885853963445705823n,
]

const MINUS_ONE = 2n ** 255n - 20n

/** From `p - 1` up, a key is of small order too, or is another key's second spelling. */
function isWeak(encryptionKey: Uint8Array): boolean {
  const u = toBigInt(encryptionKey.toReversed())
  return u >= MINUS_ONE || SMALL_ORDER.includes(u)
}

export function addressFromBytes(bytes: Uint8Array): AddressParts {
  if (bytes.length !== ADDRESS_BYTES) throw refuse(`it has ${bytes.length} bytes, not ${ADDRESS_BYTES}`)
  const ownerKey = toBigInt(bytes.subarray(DIVERSIFIER_BYTES, DIVERSIFIER_BYTES + 32))
  const encryptionKey = bytes.slice(DIVERSIFIER_BYTES + 32)
  if (ownerKey === 0n || ownerKey >= FIELD_ORDER) throw refuse('its owner key is out of range')
  if (isWeak(encryptionKey)) throw refuse('its encryption key would hide nothing')
  return { diversifier: bytes.slice(0, DIVERSIFIER_BYTES), ownerKey, encryptionKey }
}

export const encodeAddress = (parts: AddressParts): SottoAddress =>
  encodeBech32m('sotto', addressToBytes(parts))

/** Reads an address as people paste it: in capitals, or wrapped in spaces or invisible characters. */
export const decodeAddress = (text: string): AddressParts =>
  addressFromBytes(decodeBech32m(text, { prefix: 'sotto', length: ADDRESS_BYTES, refuse }))

/** Checks a pasted address and returns its one spelling. */
export const parseAddress = (text: string): SottoAddress => encodeAddress(decodeAddress(text))

/** Both halves must match: an address with our owner key and another's encryption key hides its notes from us. */
export function isOwnAddress(keys: IncomingKeys, address: SottoAddress): boolean {
  const parts = decodeAddress(address)
  return encodeAddress(addressPartsOf(keys, parts.diversifier)) === encodeAddress(parts)
}
