// Each case changes one thing in a file that passes, and must be refused by the check that is there for it.
import { readFileSync } from 'node:fs'
import { FIELD_ORDER as R } from '@sotto/protocol/internal'
import { powersOfTau, zKey } from 'snarkjs'
import { describe, expect, it } from 'vitest'
import type { Label } from '../../../packages/artifacts/dist/ceremony/contributions.js'
import {
  GENERATOR,
  type Group,
  POINT_BYTES,
  pointsAt,
} from '../../../packages/artifacts/dist/ceremony/native/arithmetic.js'
import { extendKey } from '../../../packages/artifacts/dist/ceremony/native/extendKey.js'
import {
  joinKey,
  type KeyParts,
  splitKey,
} from '../../../packages/artifacts/dist/ceremony/native/keyParts.js'
import { nativePhase2 } from '../../../packages/artifacts/dist/ceremony/native/nativePhase2.js'
import { power, BASE_FIELD_ORDER as Q } from '../../../packages/artifacts/dist/modular.js'
import { bytesOf, readSections, u32 } from '../../../packages/artifacts/dist/sections.js'
import { code } from '../../../packages/artifacts/src/smallCircuit.fixture.js'
import { packWords, unpackWords } from '../../../packages/prover/dist/words.js'
import { multiples, scalarOf } from '../../support/knownPowers.fixture.js'
import { arithmetic, BEACON, circuit, core, ptau, savedAs } from './smallCeremony.fixture.js'

const SIZE = 8
const phase2 = nativePhase2(core, {})
const origin = { circuit, ptau, powersOfTau: '' }
const other = { G1: await multiples('G1', [7n]), G2: await multiples('G2', [7n]) }

/** A point of the twist whose order is 10069, the least that a stray point can have. */
function smallOrderPoint(): Uint8Array {
  const { F2, G2 } = globalThis.curve_bn128
  for (let n = 1n; ; n++) {
    const x = F2.fromObject([n, 1n])
    const square = F2.add(F2.mul(F2.square(x), x), G2.b)
    if (!F2.isSquare(square)) continue
    const point = G2.timesScalar(Uint8Array.of(...x, ...F2.sqrt(square)), (R * (2n * Q - R)) / 10069n)
    if (!G2.isZero(point)) return G2.toAffine(point)
  }
}
const stray = smallOrderPoint()

type Change = (bytes: Uint8Array) => unknown
const replace =
  (group: Group, at: number): Change =>
  (bytes) =>
    bytes.set(other[group], at)
const flip =
  (at: number): Change =>
  (bytes) =>
    (bytes[at]! ^= 1)
const erase =
  (at: number, length: number): Change =>
  (bytes) =>
    bytes.fill(0, at, at + length)
/** The same number modulo the prime, in another form. */
const raise =
  (at: number): Change =>
  (bytes) =>
    bytes.set(packWords([unpackWords(bytes.subarray(at, at + 32))[0]! + Q]), at)

function shift(group: Group, at: number, by: Uint8Array, times = 1n): Change {
  return async (bytes) => {
    const both = Buffer.concat([bytes.subarray(at, at + POINT_BYTES[group]), by])
    bytes.set(await arithmetic.run(`combine${group}`, both, packWords([1n, times])), at)
  }
}

/** Hides a point among `count` Lagrange points, where only a polynomial's top coefficient meets it. */
const plant =
  (at: number, count: number): Change =>
  async (bytes) => {
    const root = power(5n, (R - 1n) / BigInt(count), R)
    for (let i = 0; i < count; i++) await shift('G1', at + 64 * i, other.G1, power(root, BigInt(i), R))(bytes)
  }

async function changed(file: Uint8Array, magic: string, section: number, change: Change): Promise<Buffer> {
  const copy = Buffer.from(file)
  await change(bytesOf(readSections(copy, magic)(section)))
  return copy
}

describe('a powers-of-tau file', () => {
  const start = (bytes: Uint8Array) =>
    phase2.start({ ...origin, ptau: savedAs(bytes) }, savedAs(new Uint8Array()))
  const file = readFileSync(ptau)
  const at = {
    tau: 4,
    tauInG2: 68,
    alpha: 196,
    beta: 260,
    betaInG2: 324,
    keys: 452,
    responses: 836,
    challenge: 1436,
  }
  const level = (group: Group, size: number, index = 0): number => POINT_BYTES[group] * (size - 1 + index)

  it('passes unchanged', () => expect(start(file)).resolves.toBeUndefined())

  it.each<[string, number, Change]>([
    ['1 does not prove that its author knew its tau', 1, (bytes) => bytes.set(u32(5), 40)],
    ['ceremony of power 60', 1, (bytes) => bytes.set(u32(60), 40)],
    ['1 does not prove that its author knew its tau', 7, replace('G2', at.responses)],
    ['1 does not prove that its author knew its tau', 7, shift('G2', at.responses, stray)],
    ['1 does not prove that its author knew its alpha', 7, replace('G1', at.keys + 128)],
    ['1 does not prove that its author knew its beta', 7, erase(at.keys + 256, 128)],
    ['1 does not build on the tau before it', 7, replace('G1', at.tau)],
    ['1 does not build on the alpha before it', 7, replace('G1', at.alpha)],
    ['1 does not build on the beta before it', 7, replace('G1', at.beta)],
    ['1 has another tau in G2', 7, replace('G2', at.tauInG2)],
    ['1 has another beta in G2', 7, replace('G2', at.betaInG2)],
    ['2 does not prove that its author knew its tau', 7, flip(at.challenge)],
    ['2 is not the one that its beacon gives', 7, (bytes) => flip(bytes.length - 1)(bytes)],
    ['only beacons', 7, (bytes) => bytes.set(u32(1), at.challenge + 64)],
    ['list of contributions cannot be read', 7, (bytes) => bytes.set(u32(1))],
    ["beta in G2 is not the last contribution's", 6, replace('G2', 0)],
    ['a point of tau is infinity, or outside', 2, flip(64 * 3)],
    ['a point of tau is infinity, or outside', 2, raise(64 * 3)],
    ['a point of alpha is infinity, or outside', 14, erase(level('G1', SIZE), 64)],
    ['a point of tau in G2 is infinity, or outside', 3, shift('G2', 128 * 5, stray)],
    ['a point of tau in G2 is infinity, or outside', 13, shift('G2', level('G2', SIZE, 2), stray)],
    ['powers of tau start from the wrong point', 2, replace('G1', 0)],
    ['powers of tau in G2 start from the wrong point', 3, replace('G2', 0)],
    ['powers of alpha start from the wrong point', 4, replace('G1', 0)],
    ['powers of beta start from the wrong point', 5, replace('G1', 0)],
    ['points of tau are not powers', 2, replace('G1', 64 * (2 * SIZE - 2))],
    ['points of tau in G2 are not powers', 3, replace('G2', 128 * (SIZE - 1))],
    ['points of alpha are not powers', 4, replace('G1', 64)],
    ['points of beta are not powers', 5, replace('G1', 64 * (SIZE - 1))],
    ['Lagrange points of tau do not match', 12, plant(level('G1', SIZE), SIZE)],
    ['Lagrange points of tau in G2 do not match', 13, replace('G2', level('G2', SIZE, SIZE - 1))],
    ['Lagrange points of alpha do not match', 14, replace('G1', level('G1', SIZE))],
    ['Lagrange points of beta do not match', 15, replace('G1', level('G1', SIZE, 3))],
    ["for the key's quotient is infinity, or outside", 12, flip(level('G1', 2 * SIZE, 1))],
    ["for the key's quotient do not match", 12, plant(level('G1', 2 * SIZE), 2 * SIZE)],
    [
      "for the key's quotient do not match",
      12,
      async (bytes) => {
        // Opposite points of the domain, so that the top coefficient does not notice.
        for (const i of [1, 1 + SIZE]) await shift('G1', level('G1', 2 * SIZE, i), other.G1)(bytes)
      },
    ],
  ])('is refused with "%s" (section %i, case %#)', async (fault, section, change) => {
    const bytes = await changed(file, 'ptau', section, change)
    await expect(start(bytes)).rejects.toEqual(code('POWERS_OF_TAU_INVALID', fault))
  })

  it('is refused with a section repeated, or too short', async () => {
    const repeated = Buffer.concat([file, u32(2), new Uint8Array(8)])
    repeated.writeUInt32LE(12, 8)
    await expect(start(repeated)).rejects.toEqual(code('POWERS_OF_TAU_INVALID', 'repeats a section'))
    const short = Buffer.from(file)
    short.writeUInt32LE(64, file.length - 31 * 64 - 8)
    await expect(start(short)).rejects.toEqual(code('POWERS_OF_TAU_INVALID', 'fewer points in section 15'))
  })

  it('is refused with a point planted in its largest domain, which snarkjs accepts', async () => {
    const planted = savedAs(await changed(file, 'ptau', 12, plant(level('G1', 32), 32)))
    expect(await (powersOfTau.verify as (path: string) => Promise<boolean>)(planted)).toBe(true)
    const larger = { ...origin, circuit: { ...circuit, constraints: 12 }, ptau: planted }
    await expect(phase2.start(larger, `${planted}.zkey`)).rejects.toEqual(
      code('POWERS_OF_TAU_INVALID', "for the key's quotient do not match"),
    )
  })

  it('has a long list refused for one stray point, or for two that cancel', async () => {
    const points = await multiples(
      'G2',
      Array.from({ length: 300 }, (_, i) => scalarOf(`point ${i}`)),
    )
    expect(await arithmetic.areInGroup('G2', points)).toBe(true)
    await shift('G2', 128 * 299, stray)(points)
    expect(await arithmetic.areInGroup('G2', points)).toBe(false)
    await shift('G2', 0, stray, 10068n)(points)
    expect(await arithmetic.areInGroup('G2', points)).toBe(false)
  })
})

describe('a key', async () => {
  const path = savedAs(new Uint8Array())
  await phase2.start(origin, path)
  const first = splitKey(readFileSync(path))
  const extend = (key: KeyParts, label: Label = { name: 'A' }) => extendKey(arithmetic, key, label)
  const second = await extend(first)
  const last = await extend(second, { name: 'B', beacon: { hash: BEACON.hash, iterationsLog2: 10 } })
  const key = joinKey(last)
  const verify = (bytes: Uint8Array) => phase2.verify(origin, { bytes, zkey: '' })
  const header = { wires: 72, alpha: 84, beta: 148, betaInG2: 212, gamma: 340, delta: 468, deltaInG2: 532 }
  const history = { delta: 68, publicKey: 132, response: 260, digest: 388, fields: 460 }

  it('passes unchanged', () => expect(verify(key)).resolves.toBeUndefined())

  it.each<[string, number, Change]>([
    ['differs in its protocol', 1, flip(0)],
    ['sizes, alpha, beta or gamma', 2, flip(header.wires)],
    ['sizes, alpha, beta or gamma', 2, replace('G1', header.alpha)],
    ['sizes, alpha, beta or gamma', 2, replace('G1', header.beta)],
    ['sizes, alpha, beta or gamma', 2, replace('G2', header.betaInG2)],
    ['sizes, alpha, beta or gamma', 2, replace('G2', header.gamma)],
    ["its delta is not the last contribution's", 2, replace('G1', header.delta)],
    ['another delta in G2', 2, replace('G2', header.deltaInG2)],
    ['another delta in G2', 2, shift('G2', header.deltaInG2, stray)],
    ["differs in its public wires' points", 3, replace('G1', 64)],
    ['differs in its coefficients', 4, flip(16)],
    ['differs in its points of A', 5, replace('G1', 0)],
    ['differs in its points of B in G1', 6, replace('G1', 0)],
    ['differs in its points of B in G2', 7, replace('G2', 0)],
    ['outside its group', 8, flip(0)],
    ['outside its group', 9, raise(32)],
    ["private wires' points are not", 8, replace('G1', 0)],
    ["private wires' points are not", 8, erase(0, 64)],
    ["quotient's points are not", 9, plant(0, SIZE)],
    ["quotient's points are not", 9, (bytes) => bytes.fill(0)],
    ['more than 10000 contributions', 10, (bytes) => bytes.set(u32(10_001), 64)],
    ['names another first key', 10, flip(0)],
    ['1 was made for another key', 10, flip(history.digest + 63)],
    ['1 was made for another key', 10, replace('G1', history.publicKey)],
    ['1 does not prove that its author knew', 10, replace('G2', history.response)],
    ['1 does not prove that its author knew', 10, shift('G2', history.response, stray)],
    ['1 does not build on the delta before it', 10, replace('G1', history.delta)],
    ['2 is not the one that its beacon gives', 10, (bytes) => flip(bytes.length - 1)(bytes)],
    ['2 is not the one that its beacon gives', 10, (bytes) => flip(bytes.length - 35)(bytes)],
    ['list of contributions cannot be read', 10, (bytes) => bytes.set([9], history.fields)],
    ['list of contributions cannot be read', 10, (bytes) => bytes.set(u32(1), 64)],
  ])('is refused with "%s" (section %i, case %#)', async (fault, section, change) => {
    const bytes = await changed(key, 'zkey', section, change)
    await expect(verify(bytes)).rejects.toEqual(code('CEREMONY_INVALID', fault))
  })

  it('is refused with a contribution left out, a point too many, a section repeated or a later version', async () => {
    const without = Buffer.concat([
      first.history.subarray(0, 64),
      u32(1),
      last.history.subarray(second.history.length),
    ])
    await expect(verify(joinKey({ ...last, history: without }))).rejects.toEqual(
      code('CEREMONY_INVALID', 'after other contributions'),
    )
    const quotient = Buffer.concat([last.quotient, GENERATOR.G1])
    await expect(verify(joinKey({ ...last, quotient }))).rejects.toEqual(code('CEREMONY_INVALID', 'too many'))
    const repeated = Buffer.concat([key, u32(9), new Uint8Array(8)])
    repeated.writeUInt32LE(11, 8)
    await expect(verify(repeated)).rejects.toEqual(code('KEYS_DAMAGED'))
    await expect(verify(Buffer.from(key).fill(3, 4, 5))).rejects.toEqual(code('CEREMONY_INVALID', 'version'))
  })

  it('is refused with a point that its first contributor planted, which snarkjs accepts', async () => {
    const planted = joinKey(await extend(splitKey(await changed(joinKey(second), 'zkey', 9, plant(0, SIZE)))))
    expect(await zKey.verifyFromR1cs(circuit.r1cs, ptau, savedAs(planted))).toBe(true)
    await expect(verify(planted)).rejects.toEqual(code('CEREMONY_INVALID', "quotient's points are not"))
  })

  it.each<[number, Change]>([
    [2, flip(header.delta)],
    [2, shift('G2', header.deltaInG2, stray)],
    [8, flip(0)],
    [9, flip(64)],
  ])(
    'gets no contribution while section %i holds a point that could draw the secret out',
    async (section, change) => {
      await expect(extend(splitKey(await changed(joinKey(second), 'zkey', section, change)))).rejects.toEqual(
        code('CEREMONY_INVALID', 'not in its group'),
      )
    },
  )

  it('has each point of a long list multiplied by the secret that its public key shows', async () => {
    const seed = packWords([scalarOf('seed')])
    const scalars = Array.from({ length: 1100 }, (_, i) => (i % 100 ? scalarOf(`point ${i}`) : 0n))
    const points = await multiples('G1', scalars)
    const divided = await arithmetic.run('divideG1', seed, points)
    expect(await arithmetic.run('multiplyG1', seed, divided)).toEqual(points)
    const inG2 = [GENERATOR.G2, await arithmetic.run('multiplyG2', seed, GENERATOR.G2)] as const
    const publicKey = await arithmetic.run('publicKeys', seed, Uint8Array.of(1))
    const ratios = [1, 601, 1099].map((i) => [pointsAt('G1', divided, i), pointsAt('G1', points, i)] as const)
    ratios.push([pointsAt('G1', publicKey, 0), pointsAt('G1', publicKey, 1)])
    expect(
      await arithmetic.faultAmong(ratios.map((inG1) => ({ inG1, inG2, fault: 'differs' }))),
    ).toBeUndefined()
  })
})
