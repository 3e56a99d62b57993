import type { MultiplyFixedBase } from '@sotto/artifacts'
import type { Core } from './core.js'
import { packWords } from './words.js'

/** The generators of EIP-197, real parts first. */
const generators = {
  G1: [1n, 2n],
  G2: [
    10857046999023057135944570762232829481370756359578518086990519993285655852781n,
    11559732032986387107991004021392285783925812861821192530917403151452391805634n,
    8495653923123431417604973247489272438418190587263600148770280649306958101930n,
    4082367875863433681332203403145435568316851327593401208105741076214120093531n,
  ],
}

export const multiplyFixedBaseOn = (
  core: Core,
  { group, scalars, signal }: Parameters<MultiplyFixedBase>[0],
): Promise<Uint8Array> =>
  core.call('fixedBase', {
    inputs: [packWords(generators[group]), scalars],
    options: [group === 'G1' ? 1 : 2],
    signal,
  })
