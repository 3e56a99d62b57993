import { createPrivateKey, createPublicKey, diffieHellman } from 'node:crypto'
import * as protocol from '@sotto/protocol/internal'
import {
  type Arithmetic,
  concatBytes,
  type EdwardsCurve,
  FIELD_ORDER,
  fromHex,
  noteKeyOf,
  type Point,
  pointsOf,
  pureArithmetic as pure,
  SUBGROUP_ORDER,
  toBytes,
  toHex,
} from '@sotto/protocol/internal'
import { describe, expect, test } from 'vitest'
import type { BlockingCore } from '../core.js'
import { blockingCores, nativeCores, seeded } from '../cores.fixture.js'
import { packWords, unpackWords } from '../words.js'
import { coreArithmetic } from './coreArithmetic.js'
import { scanOn } from './scanOn.js'

const P = 2n ** 255n - 19n
const random = seeded('wallet arithmetic')
const many = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, i) => make(i))
const randomBytes = (length: number): Uint8Array => Uint8Array.from(many(length, () => Number(random(256n))))
const littleEndian = (value: bigint): Uint8Array => packWords([value])

/** Remembers an answer of the slow reference, for the next form. */
function once<T>(make: () => T): () => T {
  let made: T | undefined
  return () => {
    made ??= make()
    return made
  }
}

/** So that a wrong answer cannot hide behind JavaScript's. */
const noFallback = new Proxy(pure, {
  get: (_, name) => () => expect.fail(`${String(name)} fell back`),
})

const outcomeOf = (work: () => unknown): unknown => {
  try {
    return work()
  } catch (error) {
    return String(error)
  }
}

const edgeWords = [0n, 1n, 2n ** 52n - 1n, 2n ** 64n, 2n ** 253n - 1n, FIELD_ORDER - 2n, FIELD_ORDER - 1n]
const hashCases = [2, 3, 4, 5, 15].map((arity) => {
  const words = [
    ...edgeWords.flatMap((edge) => many(arity, () => edge)),
    ...many(12 * arity, () => random(FIELD_ORDER)),
  ]
  return { arity, words, states: once(() => pure.poseidon(words, arity, arity + 1)) }
})

const smallOrder = [
  0n,
  1n,
  P - 1n,
  P,
  P + 1n,
  325606250916557431795983626356110631294008115727848805560023387167927233504n,
  39382357235489614581723060781553021112529911719440698176882885853963445705823n,
].flatMap((u) => [u, u + 2n ** 255n])
const limbEdges = [25n, 26n, 51n, 64n, 102n, 128n, 153n, 192n, 204n, 230n, 254n].flatMap((bit) => [
  2n ** bit - 1n,
  2n ** bit,
  P - 2n ** bit,
])
const unreduced = [P + 2n, P + 9n, 2n ** 255n - 1n, 2n ** 255n + 9n, 2n ** 256n - 1n]
const strongPoints = [2n, 9n, P - 2n, ...limbEdges, ...unreduced, ...many(90, () => random(2n ** 256n))].map(
  littleEndian,
)
/** Those of small order are spread out, so that each shares its lanes and its inversion with others. */
const allPoints = strongPoints.flatMap((point, i) =>
  i % 9 === 0 && i / 9 < smallOrder.length ? [littleEndian(smallOrder[i / 9]!), point] : [point],
)
const secrets = [new Uint8Array(32), new Uint8Array(32).fill(255), randomBytes(32), randomBytes(32)]

/** Zeros where OpenSSL refuses the point. */
function platformX25519(secret: Uint8Array, point: Uint8Array): Uint8Array {
  const jwk = { kty: 'OKP', crv: 'X25519', x: Buffer.from(point).toString('base64url') }
  const d = Buffer.from(secret).toString('base64url')
  const privateKey = createPrivateKey({ key: { ...jwk, d }, format: 'jwk' })
  try {
    return new Uint8Array(
      diffieHellman({ privateKey, publicKey: createPublicKey({ key: jwk, format: 'jwk' }) }),
    )
  } catch {
    return new Uint8Array(32)
  }
}

const messages = [0, 1, 11, 11, 11, 11, 11, 11, 11, 11, ...many(24, (i) => 72 + i), 128, 300].map(randomBytes)
const hashedToCurve = once(() =>
  messages.map((message) => pure.hashToCurve(message, 'sotto/1/diversified-base')),
)

/** Points of prime order, of each small order, and of mixed order. */
function pointsOn(curve: EdwardsCurve): Point[] {
  const { BASE, Fn, fromBytes } = pointsOf(curve)
  for (let y = 2n; ; y++) {
    const any = outcomeOf(() => fromBytes(littleEndian(y))) as typeof BASE | string
    if (typeof any === 'string') continue
    const small = any.multiplyUnsafe(Fn.ORDER - 1n).add(any)
    if (small.double().double().is0()) continue
    const torsion = many(8, (i) => small.multiplyUnsafe(BigInt(i)))
    const prime = many(3, () => BASE.multiply(random(Fn.ORDER)))
    const mixed = [1, 2, 4].map((i) => BASE.add(torsion[i]!))
    return [BASE, ...prime, ...torsion, ...mixed].map((point) => point.toAffine())
  }
}

const curveCases = (['babyJub', 'ed25519'] as const).map((curve) => {
  const { ORDER } = pointsOf(curve).Fn
  const points = pointsOn(curve)
  const scalars = [1n, 16n, 2n ** 248n - 1n, ORDER - 1n, random(ORDER)]
  const products = once(() => scalars.map((scalar) => pure.multiply(curve, points, scalar)))
  return { curve, points, scalars, products }
})

const signings: Parameters<Arithmetic['sign']>[] = [
  [1n, new Uint8Array(64), 0n],
  [SUBGROUP_ORDER - 1n, new Uint8Array(64).fill(255), FIELD_ORDER - 1n],
  [2n, toBytes(SUBGROUP_ORDER, 64), 1n],
  [3n, toBytes(SUBGROUP_ORDER - 1n, 64), 1n],
  ...many(
    8,
    (): Parameters<Arithmetic['sign']> => [random(SUBGROUP_ORDER), randomBytes(64), random(FIELD_ORDER)],
  ),
]
const signatures = once(() => signings.map((signing) => pure.sign(...signing)))

/** Two heads in three carry the right tag, even those of small order, which must still not match. */
const scanCase = once(() => {
  const ivk = secrets[2]!
  const shared = allPoints.map((point) => platformX25519(ivk, point))
  const heads = allPoints.map((point, i) =>
    Uint8Array.of(...point, noteKeyOf(shared[i]!, point).viewTag ^ (i % 3 === 2 ? 1 << (i % 8) : 0)),
  )
  const matches = shared.flatMap((secret, index) =>
    index % 3 !== 2 && secret.some(Boolean) ? [{ index, shared: secret }] : [],
  )
  return { ivk, heads: concatBytes(...heads), matches }
})

/** Keys, a note with a proven sender, a signature, an audit record and a list, through the protocol's own calls. */
function walkThrough(arithmetic: Arithmetic) {
  protocol.useArithmetic(() => arithmetic)
  try {
    const [payer, payee] = [protocol.keysFromSeed(Uint8Array.of(1)), protocol.keysFromSeed(Uint8Array.of(2))]
    const [sender, to] = [protocol.addressAt(payer), protocol.addressAt(payee)]
    const terms = { assetId: 1n, value: 2n, noteSeed: new Uint8Array(16), firstNullifier: 3n }
    const note = { ...protocol.encryptNote({ ...terms, to, sender, keys: payer }), firstNullifier: 3n }
    const signature = protocol.signMessage(payer.spendKey, 4n)
    const { inputs, outputs } = protocol.SHAPES['regulated-split']
    const record = {
      from: 5n,
      assetId: 1n,
      positions: many(inputs, (i) => i),
      outputs: many(outputs, () => ({ ownerKey: 5n, value: 2n })),
    }
    const audit = protocol.encryptAudit({ auditorKey: protocol.multiplyBase(7n), auditScalar: 8n, record })
    const list = protocol.createListTree()
    list.apply(
      many(20, (i) => ({ index: 3 * i, leaf: { low: 1n, high: BigInt(i + 1), limit: 2n, expiry: 3n } })),
    )
    expect(protocol.decryptNote(payee, note)).toMatchObject({ to, sender })
    expect(protocol.recoverNote(payer.ovk, note)).toMatchObject({ to, sender })
    expect(protocol.decryptAudit(audit, { secretKey: 7n })).toEqual(record)
    expect(
      [4n, 5n].map((message) => protocol.verifySignature(payer.spendPublicKey, message, signature)),
    ).toEqual([true, false])
    return { payer, note, signature, audit, root: list.root() }
  } finally {
    protocol.useArithmetic(() => pure)
  }
}
const walkedInJavaScript = once(() => walkThrough(pure))

describe.each(blockingCores)('%s', (_, core) => {
  const fast = coreArithmetic(core, noFallback)

  test.each(hashCases)(
    'hashes $arity words as poseidon-lite does, in a batch of any size',
    ({ arity, words, states }) => {
      expect(fast.poseidon(words, arity, arity + 1)).toEqual(states())
      const hashes = states().filter((_, i) => i % (arity + 1) === 0)
      for (const count of [0, 1, 2, 3, 7, 8, 9])
        expect(fast.poseidon(words.slice(words.length - count * arity), arity, 1)).toEqual(
          hashes.slice(hashes.length - count),
        )
    },
  )

  test('chains SHA-256 as noble does, over messages of every length', () => {
    const chained = many(140, (length) => randomBytes(length))
    for (const digest of [randomBytes(28), randomBytes(32)])
      for (const some of [[], chained])
        expect(fast.chainSha256(digest, some)).toEqual(pure.chainSha256(digest, some))
  })

  test.each([0, 1])(
    "computes in Curve25519's field as bigint does, where carries run furthest (%i)",
    (layout) => {
      const edges = [
        0n,
        1n,
        18n,
        19n,
        37n,
        38n,
        P - 1n,
        P,
        P + 1n,
        2n ** 255n - 1n,
        (P + 1n) / 2n,
        ...limbEdges,
      ]
      for (const a of edges) {
        const results = edges.map((b) =>
          unpackWords(core.callNow('probeCurve25519', { inputs: [packWords([a, b])], options: [layout] })),
        )
        const expected = edges.map((b) =>
          [a + b, a - b, a * b, a * a, a * a - b * b, (a - b) ** 2n, 121665n * (a - b) + b].map(
            (x) => ((x % P) + P) % P,
          ),
        )
        expect(results.join()).toBe(expected.join())
      }
    },
  )

  test('gives the results of RFC 7748', () => {
    const shared = (secret: string, point: string): string =>
      toHex(fast.x25519(fromHex(`0x${secret}`), [fromHex(`0x${point}`)])[0]!)
    expect(
      shared(
        'a546e36bf0527c9d3b16154b82465edd62144c0ac1fc5a18506a2244ba449ac4',
        'e6db6867583030db3594c1a424b15f7c726624ec26b3353b10a903a6d0ab1c4c',
      ),
    ).toBe('0xc3da55379de9c6908e94ea4df28d084f32eccf03491c71f754b4075577a28552')
    expect(
      shared(
        '4b66e9d4d1b4673c5ad22691957d6af5c11b6421e0ea01d42ca4169e7918ba0d',
        'e5210f12786811d3f4b7959d0538ae2c31dbe7106fc03c3efc4cd549c715a493',
      ),
    ).toBe('0x95cbde9476e8907d7aade45cb4b873f88b595a68799fa152e6f8f7647aac7957')
    let [k, u] = [littleEndian(9n), littleEndian(9n)]
    for (let i = 0; i < 1000; i++) [k, u] = [fast.x25519(k, [u])[0]!, k]
    expect(toHex(k)).toBe('0x684cf59ba83309552800ef566f2f4d3c1c3887c49360e3875f2eb94d99532c51')
  })

  test("agrees with the platform's X25519, on small orders, the twist and second spellings too", () => {
    for (const secret of secrets) {
      const output = core.callNow('x25519', { inputs: [secret, concatBytes(...allPoints)] })
      expect(toHex(output)).toBe(
        toHex(concatBytes(...allPoints.map((point) => platformX25519(secret, point)))),
      )
    }
    const few = unreduced.map(littleEndian)
    expect(fast.x25519(secrets[3]!, few)).toEqual(pure.x25519(secrets[3]!, few))
  })

  test('finds exactly the heads whose view tag matches', async () => {
    const { ivk, heads, matches } = scanCase()
    const scan = scanOn({ callNow: core.callNow })
    expect(await scan(ivk, heads)).toEqual(matches)
    expect(await scan(ivk, new Uint8Array())).toEqual([])
  })

  test('hashes to the curve as noble does', () => {
    expect(messages.map((message) => fast.hashToCurve(message, 'sotto/1/diversified-base'))).toEqual(
      hashedToCurve(),
    )
  })

  test.each(curveCases)(
    'multiplies points of every order on $curve',
    ({ curve, points, scalars, products }) => {
      expect(scalars.map((scalar) => fast.multiply(curve, points, scalar))).toEqual(products())
      expect(points.flatMap((point) => fast.multiply(curve, [point], scalars[4]!))).toEqual(products()[4])
      expect(fast.havePrimeOrder(curve, points)).toEqual(points.map((_, i) => i < 4))
    },
  )

  test("carries the whole protocol to JavaScript's results", () => {
    expect(walkThrough(fast)).toEqual(walkedInJavaScript())
  })

  test('signs as JavaScript does', () => {
    expect(signings.map((signing) => fast.sign(...signing))).toEqual(signatures())
  })

  test('gives what JavaScript gives for malformed arguments, and leaves them as they were', () => {
    const [base, secret] = [curveCases[0]!.points[0]!, secrets[2]!]
    const before = toHex(secret)
    const calls: ((arithmetic: Arithmetic) => unknown)[] = [
      ...[-1n, FIELD_ORDER, 2n ** 256n - 1n, 2n ** 256n].flatMap((word): typeof calls => [
        (a) => a.poseidon([word, 1n], 2, 1),
        (a) => a.sign(1n, new Uint8Array(64), word),
        (a) => a.havePrimeOrder('babyJub', [base, { x: base.x + word, y: base.y }]),
      ]),
      ...[0n, -1n, SUBGROUP_ORDER, 2n ** 256n].flatMap((scalar): typeof calls => [
        (a) => a.multiply('babyJub', [base], scalar),
        (a) => a.sign(scalar, new Uint8Array(64), 1n),
      ]),
      ...smallOrder.map((u) => (a: Arithmetic) => a.x25519(secret, [littleEndian(9n), littleEndian(u)])),
      (a) => a.poseidon([1n], 1, 1),
      (a) => a.poseidon([1n, 2n, 3n], 2, 1),
      (a) => a.poseidon([1n, 2n], 2, 4),
      (a) => a.x25519(secret.subarray(1), [secret]),
      (a) => a.x25519(secret, [new Uint8Array(64).fill(9)]),
      (a) => a.multiply('babyJub', [{ x: 1n, y: 2n }], 5n),
      (a) => a.hashToCurve(secret, 'long'.repeat(64)),
    ]
    const outcomesOn = (arithmetic: Arithmetic): unknown[] =>
      calls.map((call) => outcomeOf(() => call(arithmetic)))
    expect(outcomesOn(coreArithmetic(core))).toEqual(outcomesOn(pure))
    expect(toHex(secret)).toBe(before)
  })

  test.each<[Parameters<BlockingCore['callNow']>[0], number[], number[]?]>([
    ['poseidon', [64], [0, 1]],
    ['poseidon', [512], [16, 1]],
    ['poseidon', [64], [2, 0]],
    ['poseidon', [65], [2, 1]],
    ['chainSha256', [33, 0, 0]],
    ['chainSha256', [28, 1, 4]],
    ['chainSha256', [28, 0, 3]],
    ['x25519', [31, 32]],
    ['x25519', [32, 33]],
    ['scan', [33, 33]],
    ['scan', [32, 32]],
    ['hashToCurve', [1, 256]],
    ['multiplyEdwards', [32, 32], [0]],
    ['multiplyEdwards', [0, 64], [1]],
    ['multiplyEdwards', [32, 64], [2]],
    ['sign', [32, 63, 32]],
    ['sign', [32, 64, 0]],
  ])('refuses %s with inputs of %j bytes and options %j', (operation, sizes, options = []) => {
    const inputs = sizes.map((size) => new Uint8Array(size))
    expect(() => core.callNow(operation, { inputs, options })).toThrow(
      expect.objectContaining({ code: 'PROVER_OPTION_INVALID' }),
    )
  })
})

test.each(nativeCores)('%s finds the same heads on its own threads', async (_, core) => {
  const { ivk, heads, matches } = scanCase()
  expect(await scanOn(core)(ivk, heads)).toEqual(matches)
})

test('wipes the bytes that it gave the core, and those that it got back', () => {
  const seen: Uint8Array[] = []
  const fast = coreArithmetic({
    name: 'watched',
    callNow(operation, request) {
      seen.push(...request.inputs, blockingCores[0]![1].callNow(operation, request))
      return seen.at(-1)!
    },
  })
  fast.sign(...signings.at(-1)!)
  fast.multiply('babyJub', curveCases[0]!.points, 5n)
  fast.x25519(secrets[2]!, [littleEndian(9n)])
  fast.poseidon([1n, 2n], 2, 1)
  expect(seen.map((bytes) => bytes.some(Boolean))).toEqual(many(12, () => false))
})

test('a core that fails changes no result', () => {
  const broken = coreArithmetic({ name: 'broken', callNow: () => expect.fail('out of memory') })
  const resultsOn = (arithmetic: Arithmetic): unknown[] => [
    arithmetic.poseidon([1n, 2n], 2, 1),
    arithmetic.x25519(secrets[2]!, [littleEndian(9n)]),
    arithmetic.chainSha256(secrets[2]!, messages),
    arithmetic.hashToCurve(secrets[2]!, 'domain'),
    arithmetic.multiply('babyJub', curveCases[0]!.points.slice(0, 1), 5n),
    arithmetic.havePrimeOrder('babyJub', curveCases[0]!.points.slice(3, 6)),
    arithmetic.sign(...signings.at(-1)!),
  ]
  expect(resultsOn(broken)).toEqual(resultsOn(pure))
})
