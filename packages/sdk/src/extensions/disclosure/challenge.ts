import { type Hex, randomBytes, toHex } from '@sotto/protocol/internal'
import { keccak256, stringToBytes } from 'viem'
import { errors } from '../../base/errors.js'

const MAX_LENGTH = 1024

/** A challenge that no earlier disclosure can answer. */
export const createChallenge = (): Hex => toHex(randomBytes(32))

/** 32 bytes in hexadecimal stand for themselves. Any other text stands for its keccak256. */
export function parseChallenge(challenge: string): Hex {
  const text = typeof challenge === 'string' ? challenge.trim().normalize() : ''
  if (text === '' || text.length > MAX_LENGTH)
    throw errors.INVALID_ARGUMENT(`A challenge is a text of 1 to ${MAX_LENGTH} characters.`)
  return /^0x[\da-f]{64}$/i.test(text) ? (text.toLowerCase() as Hex) : keccak256(stringToBytes(text))
}
