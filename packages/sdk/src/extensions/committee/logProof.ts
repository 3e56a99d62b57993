// Proves knowledge of one `secret` with `image = secret·base` for every pair. One pair is Schnorr's proof
// and two are Chaum and Pedersen's. Every point must have prime order.
import { randomBytes } from '@noble/hashes/utils.js'
import { bytesToHex, concatHex, type Hex, sliceHex } from 'viem'
import { type CurvePoint, encodePoint, encodeScalar, hashToScalar, Scalar, times } from './curve.js'

export type LogStatement = { pairs: readonly [base: CurvePoint, image: CurvePoint][]; context: unknown }

export function proveLog(statement: LogStatement, secret: bigint): Hex {
  const nonce = hashToScalar('proof-nonce', [
    encodeScalar(secret),
    challengeInput(statement, []),
    bytesToHex(randomBytes(32)),
  ])
  const announcements = statement.pairs.map(([base]) => times(base, nonce))
  const challenge = hashToScalar('proof', challengeInput(statement, announcements))
  return concatHex([encodeScalar(challenge), encodeScalar(Scalar.sub(nonce, Scalar.mul(challenge, secret)))])
}

export function verifyLog(statement: LogStatement, proof: Hex): boolean {
  const challenge = BigInt(sliceHex(proof, 0, 32))
  const response = BigInt(sliceHex(proof, 32))
  if (!Scalar.isValid(challenge) || !Scalar.isValid(response)) return false
  const announcements = statement.pairs.map(([base, image]) =>
    times(base, response).add(times(image, challenge)),
  )
  return hashToScalar('proof', challengeInput(statement, announcements)) === challenge
}

function challengeInput({ pairs, context }: LogStatement, announcements: CurvePoint[]): unknown {
  return [context, pairs.map((pair) => pair.map(encodePoint)), announcements.map(encodePoint)]
}
