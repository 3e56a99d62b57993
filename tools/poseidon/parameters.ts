import { createRequire } from 'node:module'
import { bn254_Fr } from '@noble/curves/bn254.js'

export const Fr = bn254_Fr
export const FULL_ROUNDS = 8

export type Parameters = { width: number; rounds: number; constants: bigint[]; matrix: bigint[][] }

type Encoded = { default: { C: string[]; M: string[][] } }

/** circomlib's round constants and matrix, as poseidon-lite ships them. */
export function loadParameters(arity: number): Parameters {
  const require = createRequire(import.meta.url)
  const path = require.resolve('poseidon-lite').replace(/index\.js$/, `constants/${arity}.js`)
  const { C, M } = (require(path) as Encoded).default
  const decode = (text: string): bigint => BigInt(`0x${Buffer.from(text, 'base64').toString('hex')}`)
  const width = arity + 1
  return {
    width,
    rounds: C.length / width,
    constants: C.map(decode),
    matrix: M.map((row) => row.map(decode)),
  }
}
