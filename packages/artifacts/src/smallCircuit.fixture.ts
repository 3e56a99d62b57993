import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { curves, groth16, powersOfTau } from 'snarkjs'
import { afterAll, expect } from 'vitest'
import type { CircuitArtifacts } from './artifacts.js'
import { readSources } from './sources.js'

const root = mkdtempSync(join(tmpdir(), 'sotto-artifacts-'))
afterAll(async () => {
  rmSync(root, { recursive: true, force: true })
  await globalThis.curve_bn128?.terminate()
})

export const scratchFolder = (): string => mkdtempSync(join(root, 'folder-'))

export const code = (code: string, message = '') =>
  expect.objectContaining({ code, message: expect.stringContaining(message) })

/** Three public signals, as the real circuits have. It borrows a real name, so that every loader takes it. */
export const smallSources = (addend = 1, comment = '') =>
  readSources('open-transfer', {
    'main/open-transfer.circom': `pragma circom 2.2.0;
      template Small() { ${comment}
        signal output square; signal output cube; signal input shown; signal input hidden;
        square <== hidden * hidden + ${addend}; cube <== square * hidden + shown;
      }
      component main {public [shown]} = Small();`,
  })

export async function expectToProve({ wasm, zkey, verificationKey }: CircuitArtifacts): Promise<void> {
  const { proof, publicSignals } = await groth16.fullProve({ shown: 5, hidden: 3 }, wasm, zkey)
  expect(publicSignals).toEqual(['10', '35', '5'])
  expect(await groth16.verify(verificationKey, publicSignals, proof)).toBe(true)
  expect(await groth16.verify(verificationKey, ['10', '35', '6'], proof)).toBe(false)
}

/** A file of power 4, and the two stages before it. */
export async function smallPowersOfTau(): Promise<Record<'blank' | 'unprepared' | 'ptau', string>> {
  const folder = scratchFolder()
  const [blank, unprepared, ptau] = ['blank', 'unprepared', 'final'].map((name) =>
    join(folder, `${name}.ptau`),
  )
  await powersOfTau.newAccumulator(await curves.getCurveFromName('bn128'), 4, blank)
  await powersOfTau.contribute(blank, unprepared, 'first', 'entropy')
  await powersOfTau.preparePhase2(unprepared, ptau)
  return { blank, unprepared, ptau }
}
