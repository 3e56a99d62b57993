import { createHash } from 'node:crypto'
import { arithmetic, noteKeyOf, pureArithmetic, SCAN_BYTES, useArithmetic } from '@sotto/protocol/internal'
import { createClient, custom, zeroAddress } from 'viem'
import { afterEach, expect, test, vi } from 'vitest'
import { createSottoContext } from '../client/createSottoContext.js'
import { nodeScanner } from './nodeScanner.js'
import { portableScanner } from './portableScanner.js'

const COUNT = 600
const ivk = new Uint8Array(32).fill(7)
const heads = new Uint8Array(createHash('shake256', { outputLength: COUNT * SCAN_BYTES }).digest())
const headAt = (index: number): Uint8Array => heads.subarray(index * SCAN_BYTES, (index + 1) * SCAN_BYTES)

const own = [0, 299, 300, COUNT - 1].map((index) => {
  const point = headAt(index).subarray(0, 32)
  const shared = pureArithmetic.x25519(ivk, [point])[0]!
  headAt(index)[32] = noteKeyOf(shared, point).viewTag
  return { index, shared }
})
// A point of small order, with the tag that its zero secret would give.
headAt(1).fill(0)[32] = noteKeyOf(new Uint8Array(32), new Uint8Array(32)).viewTag

afterEach(() => void vi.unstubAllEnvs())

test('every scanner finds the same notes, with the addon and without it', async () => {
  const found: unknown[] = []
  for (const choice of ['', 'wasm']) {
    vi.stubEnv('SOTTO_PROVER', choice)
    for (const scanner of [nodeScanner({ threads: 1 }), nodeScanner({ threads: 2 }), portableScanner])
      found.push(await scanner(ivk, heads))
  }
  expect(found[0]).toEqual(expect.arrayContaining(own))
  expect(found[0]).not.toContainEqual(expect.objectContaining({ index: 1 }))
  expect(found).toEqual(found.map(() => found[0]))
})

test('creating a client puts the core under the protocol', () => {
  useArithmetic(() => pureArithmetic)
  createSottoContext({
    client: createClient({ transport: custom({ request: vi.fn() }) }),
    vault: zeroAddress,
  })
  expect(arithmetic().name).not.toBe(pureArithmetic.name)
})
