import { groth16 } from 'snarkjs'
import { afterAll, describe, expect, it } from 'vitest'
import { loadCoreKey } from './coreKey.js'
import { cores, nativeCores, sanitizing } from './cores.fixture.js'
import { nativeCore } from './native/nativeCore.js'
import { toSnarkjsProof } from './proof.js'
import { keyFile, smallKey, u32, witnessFile } from './smallKey.fixture.js'
import { verifyOn } from './verify.js'
import { packWords, SCALAR_ORDER } from './words.js'

const [, native] = nativeCores[0]

const accepts = (verificationKey, { proof, publicSignals }) =>
  sanitizing
    ? verifyOn(native, { verificationKey, proof, publicSignals })
    : groth16.verify(verificationKey, publicSignals.map(String), toSnarkjsProof(proof))

afterAll(() => globalThis.curve_bn128?.terminate())

describe.each([
  [1, 0, 0],
  [2, 1, 0],
  [4, 2, 1],
  [8, 5, 2],
  [16, 9, 2],
  [32, 29, 2],
  [64, 40, 20],
  [1024, 700, 3],
])('a key of %i rows, for %i constraints and %i public signals', (_, constraints, count) => {
  const made = smallKey({ constraints, publicSignals: count })

  it.each(cores)('gives a proof that snarkjs accepts: %s', async (_, core) => {
    const { zkey, witness, wires, verificationKey } = await made
    const result = await (await loadCoreKey([core], zkey)).prove(witness)
    expect(result.publicSignals).toEqual(wires.slice(1, 1 + count))
    expect(await accepts(verificationKey, result)).toBe(true)
  })

  it('does so in any number of shares, and on any number of threads', async () => {
    const { zkey, witness, verificationKey } = await made
    const teams = [2, 3, 4, 9].map((shares) => Array(shares).fill(native))
    for (const threads of [1, 7, 64]) teams.push([await nativeCore({ threads })])
    for (const team of teams) {
      const result = await (await loadCoreKey(team, zkey)).prove(witness)
      expect(await verifyOn(native, { verificationKey, ...result })).toBe(true)
    }
  })
})

describe.each(cores)('proving on %s', async (_, core) => {
  const { zkey, witness, wires, sections, verificationKey } = await smallKey({ constraints: 20 })
  const key = await loadCoreKey([core], zkey)

  it("tells a row's repeated and negated sums from those that only nearly are", async () => {
    // Each row's runs add up to nothing, so the key stays true only if each run gets its own value.
    const runs = [
      [0, 3, { 1: 5n, 2: 7n }],
      [1, 4, { 1: 5n, 2: 7n }],
      [0, 3, { 1: -5n, 2: -7n }],
      [1, 4, { 1: -5n, 2: 7n }],
      [0, 5, { 1: 5n, 2: 8n }],
      [0, 6, { 1: 5n, 7: 7n }],
      [1, 4, { 1: 0n, 2: -14n }],
      [0, 5, { 2: -8n }],
      [0, 6, { 1: -5n, 7: -7n }],
      [0, 5, { 1: -5n }],
    ] as const
    const entries = runs.flatMap(([matrix, row, terms]) =>
      Object.entries(terms).map(([wire, value]) =>
        Buffer.concat([u32(matrix, row, Number(wire)), packWords([(value + SCALAR_ORDER) % SCALAR_ORDER])]),
      ),
    )
    const all = Buffer.concat([sections[3].subarray(4), ...entries])
    const longer = keyFile(sections.with(3, Buffer.concat([u32(all.length / 44), all])))
    const result = await (await loadCoreKey([core], longer)).prove(witness)
    expect(await verifyOn(native, { verificationKey, ...result })).toBe(true)
  })

  it('blinds every point of every proof afresh', async () => {
    const results = await Promise.all([key.prove(witness), key.prove(witness), key.prove(witness)])
    expect(new Set(results.flatMap(({ proof }) => proof)).size).toBe(24)
  })

  it('lets each half of the randomness change the proof, so that A and B are independent', async () => {
    const handle = await core.call('loadKey', { inputs: [zkey], options: [0, 1] })
    const sums = await core.call('sum', { key: handle, inputs: [witness] })
    const finish = async (changed) => {
      const entropy = new Uint8Array(128).fill(1).fill(2, changed, changed + 1)
      const proof = Buffer.from(await core.call('finish', { key: handle, inputs: [sums, entropy] }))
      return { a: proof.toString('hex', 0, 64), b: proof.toString('hex', 64, 192) }
    }
    const proofs = await Promise.all([128, 0, 32, 64, 96].map(finish))
    expect(proofs.map(({ a }) => a === proofs[0].a)).toEqual([true, false, false, true, true])
    expect(new Set(proofs.map(({ b }) => b)).size).toBe(5)
  })

  it('gives no proof of a witness that breaks a constraint', async () => {
    await expect(key.prove(witnessFile(wires.with(-1, wires.at(-1) ^ 1n)))).rejects.toMatchObject({
      code: 'PROOF_NOT_VERIFIED',
    })
  })

  it('wipes the sums and the randomness that pass through JavaScript', async () => {
    const seen = []
    const watched = {
      async call(operation, request) {
        const result = await core.call(operation, request)
        if (operation === 'sum') seen.push(result)
        if (operation === 'finish') seen.push(...request.inputs)
        return result
      },
    }
    await (await loadCoreKey([watched], zkey)).prove(witness)
    expect(seen.map((bytes) => bytes.length > 0 && bytes.every((byte) => byte === 0))).toEqual([
      true,
      true,
      true,
    ])
  })
})

it.each(nativeCores)('survives an abort at any moment, and proves again: %s', async (_, core) => {
  const { zkey, witness } = await smallKey({ constraints: 700, publicSignals: 3 })
  const key = await loadCoreKey([core], zkey)
  const outcomes = []
  for (const delay of [0, 1, 2, 3, 5, 8, 13, 21]) {
    const controller = new AbortController()
    const proving = key.prove(witness, controller.signal)
    if (delay) setTimeout(() => controller.abort('enough'), delay)
    else controller.abort('enough')
    outcomes.push(
      await proving.then(
        () => 'proved',
        (reason) => reason,
      ),
    )
  }
  expect(outcomes[0]).toBe('enough')
  expect(outcomes.filter((outcome) => outcome !== 'proved' && outcome !== 'enough')).toEqual([])
  expect((await key.prove(witness)).proof).toHaveLength(8)
})
