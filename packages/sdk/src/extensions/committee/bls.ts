// BLS12-381 signatures in the proof-of-possession ciphersuite of draft-irtf-cfrg-bls-signature:
// public keys in G1, signatures in G2, both compressed. Every check answers false on malformed input.
import { bls12_381 } from '@noble/curves/bls12-381.js'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { hkdf } from '@noble/hashes/hkdf.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { concatBytes, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js'
import { bytesToHex, concatHex, type Hex, hexToBytes, numberToHex } from 'viem'
import { errors } from './errors.js'

const { G1, G2, fields } = bls12_381
type G1Point = typeof G1.Point.BASE
type G2Point = typeof G2.Point.BASE

const SIGNATURE_TAG = 'BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_'
const POSSESSION_TAG = 'BLS_POP_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_'

export type SignedMessage = { publicKey: Hex; message: Hex; signature: Hex }

/** The draft's KeyGen, which is also EIP-2333's master key. */
export function deriveSecretKey(seed: Uint8Array): bigint {
  if (seed.length < 32) throw errors.BLS_INPUT_INVALID('A BLS seed needs at least 32 bytes.')
  const material = concatBytes(seed, Uint8Array.of(0))
  for (let salt = sha256(utf8ToBytes('BLS-SIG-KEYGEN-SALT-')); ; salt = sha256(salt)) {
    const secretKey = fields.Fr.create(
      bytesToNumberBE(hkdf(sha256, material, salt, Uint8Array.of(0, 48), 48)),
    )
    if (secretKey !== 0n) return secretKey
  }
}

export function getPublicKey(secretKey: bigint): Hex {
  return compress(G1.Point.BASE.multiply(checkedSecret(secretKey)))
}

export function sign(secretKey: bigint, message: Hex): Hex {
  return compress(hashToG2(message).multiply(checkedSecret(secretKey)))
}

export function verify({ publicKey, message, signature }: SignedMessage): boolean {
  return verifyAggregate({ publicKeys: [publicKey], message, signature })
}

export function provePossession(secretKey: bigint): Hex {
  return compress(hashToG2(getPublicKey(secretKey), POSSESSION_TAG).multiply(secretKey))
}

export function verifyPossession(publicKey: Hex, proof: Hex): boolean {
  return holds(() => [
    [signerKey(publicKey), hashToG2(publicKey, POSSESSION_TAG)],
    signed(decodeSignature(proof)),
  ])
}

export function aggregate(signatures: readonly Hex[]): Hex {
  if (signatures.length === 0) throw errors.BLS_INPUT_INVALID('There are no signatures to aggregate.')
  return compress(bls12_381.longSignatures.aggregateSignatures(signatures.map(decodeSignature)))
}

/** Many signers, one message. Sound only for keys that have passed `verifyPossession`. */
export function verifyAggregate(parameters: {
  publicKeys: readonly Hex[]
  message: Hex
  signature: Hex
}): boolean {
  const { publicKeys, message, signature } = parameters
  return holds(() => [
    [bls12_381.longSignatures.aggregatePublicKeys(publicKeys.map(signerKey)), hashToG2(message)],
    signed(decodeSignature(signature)),
  ])
}

/** One aggregate signature, a message for each signer. Sound only for keys that have passed `verifyPossession`. */
export function verifyAggregateMessages(
  items: readonly Omit<SignedMessage, 'signature'>[],
  signature: Hex,
): boolean {
  return holds(() => [
    ...items.map((item): Pair => [signerKey(item.publicKey), hashToG2(item.message)]),
    signed(decodeSignature(signature)),
  ])
}

/** Checks `n` signatures in `n + 1` pairings. Random weights stop two bad ones from cancelling. */
export function verifyBatch(items: readonly SignedMessage[]): boolean {
  return holds(() => {
    let sum = G2.Point.ZERO
    const pairs = items.map(({ publicKey, message, signature }): Pair => {
      const weight = bytesToNumberBE(randomBytes(16)) + 1n
      sum = sum.add(decodeSignature(signature).multiplyUnsafe(weight))
      return [signerKey(publicKey).multiplyUnsafe(weight), hashToG2(message)]
    })
    return [...pairs, signed(sum)]
  })
}

export function hashToG2(message: Hex, tag: string = SIGNATURE_TAG): G2Point {
  return G2.hashToCurve(hexToBytes(message), { DST: tag })
}

/** The uncompressed form that the EIP-2537 precompiles take. */
export function expandPublicKey(publicKey: Hex): Hex {
  const { x, y } = decodePublicKey(publicKey).toAffine()
  return precompileWords([x, y])
}

/** The uncompressed form that the EIP-2537 precompiles take. */
export function expandSignature(signature: Hex): Hex {
  const { x, y } = decodeSignature(signature).toAffine()
  return precompileWords([x.c0, x.c1, y.c0, y.c1])
}

export function compressPublicKey(expanded: Hex): Hex {
  const [x, y] = precompileElements(expanded, 2) as [bigint, bigint]
  return parsed('public key', () => compress(G1.Point.fromAffine({ x, y })))
}

export function compressSignature(expanded: Hex): Hex {
  const [x0, x1, y0, y1] = precompileElements(expanded, 4) as [bigint, bigint, bigint, bigint]
  return parsed('signature', () =>
    compress(G2.Point.fromAffine({ x: { c0: x0, c1: x1 }, y: { c0: y0, c1: y1 } })),
  )
}

type Pair = [G1Point, G2Point]

const signed = (signature: G2Point): Pair => [G1.Point.BASE.negate(), signature]

// noble refuses to pair a point at infinity, which rules out the empty and the all-zero aggregate.
function holds(pairs: () => Pair[]): boolean {
  try {
    return fields.Fp12.eql(bls12_381.pairingBatch(pairs().map(([g1, g2]) => ({ g1, g2 }))), fields.Fp12.ONE)
  } catch {
    return false
  }
}

function checkedSecret(secretKey: bigint): bigint {
  if (!fields.Fr.isValidNot0(secretKey))
    throw errors.BLS_INPUT_INVALID('A BLS secret key is zero or out of range.')
  return secretKey
}

function signerKey(publicKey: Hex): G1Point {
  const point = decodePublicKey(publicKey)
  if (point.is0()) throw errors.BLS_INPUT_INVALID('The point at infinity is not a public key.')
  return point
}

function decodePublicKey(publicKey: Hex): G1Point {
  return parsed('public key', () => G1.Point.fromBytes(sized(publicKey, 48)))
}

function decodeSignature(signature: Hex): G2Point {
  return parsed('signature', () => G2.Point.fromBytes(sized(signature, 96)))
}

function parsed<Value>(what: string, parse: () => Value): Value {
  try {
    return parse()
  } catch (cause) {
    throw errors.BLS_INPUT_INVALID(`That is not a BLS12-381 ${what}.`, {}, { cause })
  }
}

function sized(hex: Hex, length: number): Uint8Array {
  if (hex.length !== 2 + 2 * length) throw errors.BLS_INPUT_INVALID(`Expected ${length} bytes.`)
  return hexToBytes(hex)
}

const compress = (point: G1Point | G2Point): Hex => bytesToHex(point.toBytes(true))

const precompileWords = (elements: bigint[]): Hex =>
  concatHex(elements.map((element) => numberToHex(element, { size: 64 })))

function precompileElements(expanded: Hex, count: number): bigint[] {
  const bytes = sized(expanded, 64 * count)
  return Array.from({ length: count }, (_, i) => bytesToNumberBE(bytes.subarray(64 * i, 64 * i + 64)))
}
