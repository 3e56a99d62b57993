import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { powersOfTau } from 'snarkjs'
import { arithmeticOn } from '../../../packages/artifacts/dist/ceremony/native/arithmetic.js'
import { compileSources } from '../../../packages/artifacts/dist/compile.js'
import {
  scratchFolder,
  smallPowersOfTau,
  smallSources,
} from '../../../packages/artifacts/src/smallCircuit.fixture.js'
import { ceremonyCore } from '../../../packages/prover/dist/ceremonyCore.js'

export const BEACON = { name: 'block 100', hash: 'ab'.repeat(32) }
export const core = await ceremonyCore()
export const arithmetic = arithmeticOn(core)
export const circuit = await compileSources(smallSources())

/** The path of a new file that holds `bytes`. */
export function savedAs(bytes: Uint8Array): string {
  const path = join(scratchFolder(), 'file')
  writeFileSync(path, bytes)
  return path
}

/** snarkjs's own file of power 4, with a secret contribution and then a beacon. */
export const ptau = join(scratchFolder(), 'powers.ptau')
await powersOfTau.beacon((await smallPowersOfTau()).unprepared, `${ptau}.closed`, 'beacon', BEACON.hash, 10)
await powersOfTau.preparePhase2(`${ptau}.closed`, ptau)
