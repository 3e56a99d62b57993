import { equalBytes } from '@noble/curves/utils.js'
import {
  addressPartsOf,
  byteReader,
  concatBytes,
  DIVERSIFIER_BYTES,
  decodeAddress,
  derive,
  diversifiedKey,
  encodeAddress,
  fromHex,
  type Hex,
  type IncomingKeys,
  multiplyPoint,
  type Point,
  randomBytes,
  randomScalar,
  type SottoAddress,
  sharedSecret,
  toHex,
  toWord,
} from '@sotto/protocol/internal'
import { BASE, type CurvePoint, times, toPrimeOrder } from '../committee/curve.js'
import { type LogStatement, proveLog, verifyLog } from '../committee/logProof.js'
import type { SharedPoints } from '../committee/partialDecryption.js'
import { oneTimeCipher } from './envelope.js'
import { errors } from './errors.js'

/** Who a key is wrapped for. */
export type Reader = SottoAddress | { auditorKey: Point }

/** What unwraps it: a wallet's keys, a lone auditor's secret, or a committee's partial decryptions. */
export type ReaderKeys = IncomingKeys | { auditorSecret: bigint } | { sharedPoints: SharedPoints }

export type UnwrappedKey = { key: Uint8Array; sealedTo?: SottoAddress }

// The version, then the kind of reader.
const FOR_ADDRESS = '0x0101'
const FOR_AUDITOR = '0x0102'
const AUDITOR_WRAP_BYTES = 178

/** `content` is the hash of the encrypted content, to which the wrapped key is bound. */
export function wrapKey(key: Uint8Array, content: Hex, reader: Reader): Hex {
  return typeof reader === 'string'
    ? wrapForAddress(key, content, reader)
    : wrapForAuditor(key, content, reader.auditorKey)
}

/** Undefined if the key is for another reader, or malformed. */
export function unwrapKey(wrapped: Hex, content: Hex, keys: ReaderKeys): UnwrappedKey | undefined {
  try {
    return 'ivk' in keys ? unwrapForAddress(wrapped, content, keys) : unwrapForAuditor(wrapped, content, keys)
  } catch {
    return undefined
  }
}

function wrapForAddress(key: Uint8Array, content: Hex, address: SottoAddress): Hex {
  const { diversifier, encryptionKey } = decodeAddress(address)
  const seed = randomBytes(16)
  const ephemeral = diversifiedKey(ephemeralSecret(seed), diversifier)
  const shared = sharedSecret(ephemeralSecret(seed), encryptionKey)
  const sealed = oneTimeCipher('address', shared, ephemeral, fromHex(content)).encrypt(
    concatBytes(key, diversifier, seed),
  )
  return toHex(concatBytes(fromHex(FOR_ADDRESS), ephemeral, sealed))
}

function unwrapForAddress(wrapped: Hex, content: Hex, keys: IncomingKeys): UnwrappedKey | undefined {
  if (!wrapped.startsWith(FOR_ADDRESS)) return undefined
  const bytes = fromHex(wrapped)
  const ephemeral = bytes.subarray(2, 34)
  const shared = sharedSecret(keys.ivk, ephemeral)
  const plaintext = oneTimeCipher('address', shared, ephemeral, fromHex(content)).decrypt(bytes.subarray(34))
  const diversifier = plaintext.slice(32, 32 + DIVERSIFIER_BYTES)
  const seed = plaintext.subarray(32 + DIVERSIFIER_BYTES)
  // As with a note: otherwise a sealer could name one address and encrypt to another, to link the two.
  if (!equalBytes(diversifiedKey(ephemeralSecret(seed), diversifier), ephemeral)) return undefined
  return { key: plaintext.slice(0, 32), sealedTo: encodeAddress(addressPartsOf(keys, diversifier)) }
}

const ephemeralSecret = (seed: Uint8Array): Uint8Array => derive('document/ephemeral', seed).subarray(0, 32)

function wrapForAuditor(key: Uint8Array, content: Hex, auditorKey: Point): Hex {
  const auditor = toPrimeOrder(auditorKey)
  if (!auditor) throw errors.DOCUMENT_INVALID("The auditor's key is not a point of prime order.")
  const secret = randomScalar()
  const ephemeral = times(BASE, secret)
  const sealed = auditorCipher(times(auditor, secret).toAffine(), content).encrypt(key)
  const body = toHex(concatBytes(fromHex(FOR_AUDITOR), auditor.toBytes(), ephemeral.toBytes(), sealed))
  return `${body}${proveLog(ownership(ephemeral, body, content), secret).slice(2)}`
}

export type AuditorWrap = { auditorKey: Point; ephemeral: Point; sealed: Uint8Array }

/**
 * Undefined unless the sealer proved that it knows the ephemeral secret. Without that, a transfer's ephemeral
 * key could be dressed as a document's, and a committee would open the transfer unawares.
 */
export function readAuditorWrap(wrapped: Hex, content: Hex): AuditorWrap | undefined {
  if (!wrapped.startsWith(FOR_AUDITOR) || wrapped.length !== 2 + 2 * AUDITOR_WRAP_BYTES) return undefined
  const reader = byteReader(fromHex(wrapped).subarray(2), errors.DOCUMENT_INVALID)
  const auditor = toPrimeOrder(toHex(reader.bytes(32)))
  const ephemeral = toPrimeOrder(toHex(reader.bytes(32)))
  const sealed = reader.bytes(48)
  const proof = toHex(reader.bytes(64))
  if (!auditor || !ephemeral || !verifyLog(ownership(ephemeral, wrapped.slice(0, -128), content), proof))
    return undefined
  return { auditorKey: auditor.toAffine(), ephemeral: ephemeral.toAffine(), sealed }
}

function unwrapForAuditor(
  wrapped: Hex,
  content: Hex,
  keys: Exclude<ReaderKeys, IncomingKeys>,
): UnwrappedKey | undefined {
  const wrap = readAuditorWrap(wrapped, content)
  if (!wrap) return undefined
  const shared =
    'auditorSecret' in keys ? multiplyPoint(wrap.ephemeral, keys.auditorSecret) : keys.sharedPoints(wrap)
  return shared && { key: auditorCipher(shared, content).decrypt(wrap.sealed) }
}

const auditorCipher = ({ x, y }: Point, content: Hex): ReturnType<typeof oneTimeCipher> =>
  oneTimeCipher('auditor', toWord(x), toWord(y), fromHex(content))

const ownership = (ephemeral: CurvePoint, body: string, content: Hex): LogStatement => ({
  pairs: [[BASE, ephemeral]],
  context: ['document', content, body],
})
