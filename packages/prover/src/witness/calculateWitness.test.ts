import { readFile } from 'node:fs/promises'
import { expect, test } from 'vitest'
import { compileSources } from '../../../artifacts/dist/compile.js'
import { calculateWitness } from '../browser.js'
import { unpackWords } from '../words.js'
import { WITNESS_HEADER_BYTES } from './witnessFile.js'

const text = `pragma circom 2.2.0;
  bus Pair() { signal a; signal b; }
  template Main() { signal input x; signal input list[2]; input Pair() pair; signal output out; out <== x * list[0] + list[1] + pair.a - pair.b; }
  component main = Main();`
const wasm = await readFile(
  (await compileSources({ name: 'tiny', main: 'tiny.circom', files: new Map([['tiny.circom', text]]) })).wasm,
)
const input = { x: '12345678901234567890', list: ['0x10', 3], pair: { a: '-1', b: 2n } }

test('takes an input.json: decimal and hexadecimal strings, small numbers and buses', async () => {
  const file = await calculateWitness({ wasm, input })
  expect(unpackWords(file.subarray(WITNESS_HEADER_BYTES))[1]).toBe(12345678901234567890n * 16n)
})

test.each([2 ** 53, 1.5, '', '1e3', null])('refuses the value %j, by its signal', async (x) => {
  await expect(calculateWitness({ wasm, input: { ...input, x } })).rejects.toMatchObject({
    code: 'CIRCUIT_INPUT_INVALID',
    facts: { signal: 'x' },
  })
})

/** An older calculator is known by what it exports, so renaming an export stands in for one. */
const renamed = (...pairs) =>
  Buffer.from(
    pairs.reduce((bytes, [from, to]) => bytes.replace(from, to), wasm.toString('latin1')),
    'latin1',
  )

test.each([
  // The name's length takes two bytes, so that the section keeps its size.
  [[['\x12readSharedRWMemory', '\x91\0getSignalOffset32']], /^1$/],
  [
    [
      ['getMinorVersion', 'getOtherVersion'],
      ['getInputSignalSize', 'getOtherSignalSize'],
    ],
    /^2\.0, before/,
  ],
])('names the version of a calculator that it cannot run (%#)', async (pairs, version) => {
  await expect(calculateWitness({ wasm: renamed(...pairs), input })).rejects.toMatchObject({
    code: 'CIRCOM_VERSION_UNSUPPORTED',
    facts: { version: expect.stringMatching(version) },
  })
})
