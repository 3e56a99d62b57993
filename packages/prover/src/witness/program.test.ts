import { describe, expect, it } from 'vitest'
import { cores, seeded } from '../cores.fixture.js'
import { packWords, SCALAR_ORDER, unpackWords } from '../words.js'
import { assemble, CONSTANT, INPUT, Opcode } from './program.js'

const [x, y, three] = [0, 1, 2]
const operations = [
  [Opcode.add, x, y],
  [Opcode.subtract, x, y],
  [Opcode.multiply, x, y],
  [Opcode.divide, x, y],
  [Opcode.equal, x, y],
  [Opcode.differ, x, y],
  [Opcode.shiftRight, x, three],
  [Opcode.and, x, y],
]
const program = assemble({
  nodes: Uint32Array.from(
    [[INPUT, 0, 0], [INPUT, 1, 0], [CONSTANT, 0, 0], ...operations, [Opcode.require, x, x]].flat(),
  ),
  inputs: 2,
  constants: [3n],
  wires: Uint32Array.from(operations, (_, index) => 3 + index),
})

describe.each(cores)('a witness program on %s', (_, core) => {
  const run = async (inputs, bytes = program) =>
    unpackWords(await core.call('witness', { inputs: [bytes, packWords(inputs)] }))

  it('does each operation', async () => {
    expect(await run([42n, 6n])).toEqual([48n, 36n, 252n, 7n, 0n, 1n, 5n, 2n])
    const top = SCALAR_ORDER - 1n
    expect(await run([top, top])).toEqual([top - 1n, 0n, 1n, 1n, 1n, 0n, top >> 3n, top])
  })

  it('divides by zero to give zero', async () => expect((await run([42n, 0n]))[3]).toBe(0n))

  it('gives nothing where a requirement fails', async () => expect(await run([0n, 6n])).toEqual([]))

  it('stays inside its memory however it is damaged', async () => {
    const random = seeded('program')
    const outcomes = new Set()
    for (let i = 0; i < 1000; i++) {
      const damaged = program.slice(0, i % 10 ? program.length : Number(random(BigInt(program.length))))
      damaged[Number(random(BigInt(program.length)))] ^= 1 << Number(random(8n))
      outcomes.add(
        await run([42n, 6n], damaged).then(
          ({ length }) => length,
          ({ code }) => code,
        ),
      )
    }
    expect([...outcomes].sort()).toEqual([0, 8, 'PROVER_OPTION_INVALID'])
  })
})
