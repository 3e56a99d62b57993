import { bn254 } from '@noble/curves/bn254.js'
import { describe, expect, it } from 'vitest'
import { cores, nativeCores, seeded } from './cores.fixture.js'
import { multiplyFixedBaseOn } from './fixedBase.js'
import { nativeCore } from './native/nativeCore.js'
import { BASE_ORDER, packWords, SCALAR_ORDER, unpackWords } from './words.js'

const { Fp, Fr } = bn254.fields
const portable = nativeCores.at(-1)[1]

/** Values whose limbs are all ones or all zeros, plainly and in each form's Montgomery radix. */
function edgeValues(field) {
  const p = field.ORDER
  const plain = [0n, 1n, 2n, p - 1n, p - 2n, p >> 1n, (p >> 1n) + 1n]
  const limbs = [29n, 52n, 64n, 128n, 208n, 232n, 253n].flatMap((bits) => [
    (1n << bits) - 1n,
    1n << bits,
    p - (1n << bits),
  ])
  const all = [...plain, ...limbs]
  return [
    ...all,
    ...[256n, 260n, 261n].flatMap((radix) => all.map((value) => field.div(value, field.create(1n << radix)))),
  ]
}

describe.each([
  ['Fq', 0, Fp],
  ['Fr', 1, Fr],
])('the field %s', (name, id, field) => {
  const random = seeded(name)
  const edges = edgeValues(field)
  const pairs = [
    ...edges.flatMap((a, i) =>
      edges.filter((_, j) => j < 7 || (i + j) % 4 === 0 || i === j).map((b) => [a, b]),
    ),
    ...Array.from({ length: 1501 }, () => [random(field.ORDER), random(field.ORDER)]),
  ]
  const inputs = [0, 1].map((side) => packWords(pairs.map((pair) => pair[side])))
  const inverses = field.invertBatch(pairs.map(([a]) => a || 1n))
  const expected = pairs.flatMap(([a, b], index) => {
    const four = [a + b, a - b, a * b, a * a]
    const wide = [a * b - a - b, a - b * b - b, 2n * (a - b) * (a + b)]
    return [...four, a && inverses[index], ...four, ((index % 2 ? -a : a) - b) * (a + b), ...wide].map(
      (value) => field.create(value),
    )
  })

  it.each(cores)('agrees with bigint and with the portable form: %s', async (_, core) => {
    const twin = await portable.call('probeField', { inputs, options: [id, 0] })
    for (const raised of [0, 1]) {
      const results = await core.call('probeField', { inputs, options: [id, raised] })
      expect(unpackWords(results).findIndex((word, index) => word !== expected[index])).toBe(-1)
      expect(results.length).toBe(32 * expected.length)
      expect(Buffer.compare(results, twin)).toBe(0)
    }
  })
})

describe.each([
  ['G1', 1],
  ['G2', 2],
])('the group %s', (group, degree) => {
  /** A multiple of the generator by noble's arithmetic, in a key's bytes. */
  function reference(scalar) {
    if (scalar === 0n) return new Uint8Array(64 * degree)
    const { x, y } = bn254[group].Point.BASE.multiply(scalar).toAffine()
    const words = degree === 1 ? [x, y] : [x.c0, x.c1, y.c0, y.c1]
    return packWords(words.map((word) => (word << 256n) % BASE_ORDER))
  }
  const random = seeded(group)
  const wide = () => random(SCALAR_ORDER - 1n) + 1n
  const edges = [
    0n,
    1n,
    2n,
    8n,
    255n,
    256n,
    257n,
    SCALAR_ORDER - 1n,
    SCALAR_ORDER >> 1n,
    (SCALAR_ORDER >> 1n) + 1n,
    (1n << 252n) - 1n,
  ]
  const many = (length, make) => Array.from({ length }, (_, index) => make(index))

  describe.each([0, 20, 5000])('multiplies the generator by edge values and %i others', (count) => {
    const scalars = [...many(count, wide), ...edges]
    const checked = scalars.map((_, index) => index).filter((index) => index >= count || index % 500 < 2)
    const expected = checked.map((index) => reference(scalars[index]))

    it.each(cores)('%s', async (_, core) => {
      const products = new Uint8Array(await multiplyFixedBaseOn(core, { group, scalars: packWords(scalars) }))
      expect(checked.map((index) => products.slice(64 * degree * index, 64 * degree * (index + 1)))).toEqual(
        expected,
      )
      expect(
        Buffer.compare(products, await multiplyFixedBaseOn(portable, { group, scalars: packWords(scalars) })),
      ).toBe(0)
    })
  })

  it.each(cores)('refuses to multiply by the order of the group: %s', async (_, core) => {
    await expect(
      multiplyFixedBaseOn(core, { group, scalars: packWords([SCALAR_ORDER]) }),
    ).rejects.toMatchObject({
      code: 'PROVER_OPTION_INVALID',
    })
  })

  const [point, scalar] = [wide(), wide()]
  // Each term is a point's logarithm and its scalar, so the sum's logarithm is known.
  describe.each([
    ['no terms', []],
    ['one term', [[point, scalar]]],
    ['edge scalars', edges.map((edge) => [wide(), edge])],
    ['enough terms to fill many batches', many(3001, () => [wide(), wide()])],
    [
      'bits and small values',
      many(3001, (index) => [wide(), index % 9 ? random(2n) : Fr.create(random(1n << 32n) - (1n << 31n))]),
    ],
    ['one scalar throughout', many(1200, () => [wide(), scalar])],
    ['one term repeated, so that every addition doubles', many(33, () => [point, scalar])],
    [
      'terms that cancel to infinity',
      many(32, (index) => [point, index % 2 ? scalar : SCALAR_ORDER - scalar]),
    ],
    [
      'a few points that meet themselves and their negatives',
      many(1500, () => [Fr.create(random(4n) * 2n - 3n), random(16n)]),
    ],
  ])('sums %s', (_, terms) => {
    const expected = reference(Fr.create(terms.reduce((sum, [log, factor]) => sum + log * factor, 0n)))
    const points = multiplyFixedBaseOn(portable, { group, scalars: packWords(terms.map(([log]) => log)) })
    const sumOn = async (core) => {
      const inputs = [await points, packWords(terms.map(([, factor]) => factor))]
      return new Uint8Array(await core.call('probeMultiScalar', { inputs, options: [degree] }))
    }

    it.each(cores)('%s', async (_, core) => expect(await sumOn(core)).toEqual(expected))
    it('with more threads than windows', async () =>
      expect(await sumOn(await nativeCore({ threads: 64 }))).toEqual(expected))
  })
})
