import {
  type Arithmetic,
  concatBytes,
  type EdwardsCurve,
  type Point,
  pointsOf,
  pureArithmetic,
} from '@sotto/protocol/internal'
import type { BlockingCore } from '../core.js'
import { packWords, unpackWords, WORD_BYTES } from '../words.js'

const ARITIES = [2, 3, 4, 5, 15]
const CURVES: readonly EdwardsCurve[] = ['babyJub', 'ed25519']
const WORD_LIMIT = 1n << 256n

const isWord = (value: bigint): boolean => typeof value === 'bigint' && value >= 0n && value < WORD_LIMIT

function isOnCurve(curve: EdwardsCurve, { x, y }: Point): boolean {
  const { a, d, p } = pointsOf(curve).CURVE()
  if (!isWord(x) || !isWord(y) || x >= p || y >= p) return false
  const [xx, yy] = [(x * x) % p, (y * y) % p]
  return (a * xx + yy - 1n - d * xx * yy) % p === 0n
}

/** Reads words, and wipes their bytes. */
function takeWords(bytes: Uint8Array): bigint[] {
  const words = unpackWords(bytes)
  bytes.fill(0)
  return words
}

/**
 * The protocol's arithmetic on a core. The core takes only well-formed arguments, and `fallback` takes the rest, so
 * the errors are the same. It also takes a call that the core fails, or a note would pass for a stranger's.
 */
export function coreArithmetic(core: BlockingCore, fallback: Arithmetic = pureArithmetic): Arithmetic {
  /** Wipes `inputs`. */
  function run(
    operation: Parameters<BlockingCore['callNow']>[0],
    inputs: Uint8Array[],
    options?: number[],
  ): Uint8Array | undefined {
    try {
      return core.callNow(operation, { inputs, options })
    } catch {
      return undefined
    } finally {
      for (const input of inputs) input.fill(0)
    }
  }

  function multiply(curve: EdwardsCurve, points: readonly Point[], scalar: bigint): Point[] | undefined {
    const inputs = [packWords([scalar]), packWords(points.flatMap(({ x, y }) => [x, y]))]
    const output = run('multiplyEdwards', inputs, [CURVES.indexOf(curve)])
    const words = output && takeWords(output)
    return words && points.map((_, i) => ({ x: words[2 * i]!, y: words[2 * i + 1]! }))
  }

  return {
    name: core.name,
    poseidon(words, arity, outputs) {
      const fits = ARITIES.includes(arity) && words.every(isWord)
      const output = fits && run('poseidon', [packWords(words)], [arity, outputs])
      return output ? takeWords(output) : fallback.poseidon(words, arity, outputs)
    },
    chainSha256(digest, messages) {
      const lengths = new Uint32Array(messages.length)
      const joined = new Uint8Array(messages.reduce((sum, { length }) => sum + length, 0))
      for (let i = 0, end = 0; i < messages.length; end += lengths[i++]!) {
        joined.set(messages[i]!, end)
        lengths[i] = messages[i]!.length
      }
      const output = run('chainSha256', [new Uint8Array(digest), joined, new Uint8Array(lengths.buffer)])
      return output ? new Uint8Array(output) : fallback.chainSha256(digest, messages)
    },
    x25519(secret, points) {
      const fits = [secret, ...points].every(
        (each) => each instanceof Uint8Array && each.length === WORD_BYTES,
      )
      const output = fits && run('x25519', [new Uint8Array(secret), concatBytes(...points)])
      if (!output) return fallback.x25519(secret, points)
      const shared = points.map(
        (_, i) => new Uint8Array(output.subarray(i * WORD_BYTES, (i + 1) * WORD_BYTES)),
      )
      output.fill(0)
      const isAnyZero = shared.some((bytes) => bytes.reduce((bits, byte) => bits | byte) === 0)
      return isAnyZero ? fallback.x25519(secret, points) : shared
    },
    hashToCurve(message, domain) {
      const output = domain && run('hashToCurve', [new Uint8Array(message), new TextEncoder().encode(domain)])
      if (!output) return fallback.hashToCurve(message, domain)
      const [x, y] = unpackWords(output) as [bigint, bigint]
      return { point: { x, y }, key: new Uint8Array(output.subarray(2 * WORD_BYTES)) }
    },
    multiply(curve, points, scalar) {
      const inRange = isWord(scalar) && pointsOf(curve).Fn.isValidNot0(scalar)
      const fits = inRange && points.every((point) => isOnCurve(curve, point))
      return (fits && multiply(curve, points, scalar)) || fallback.multiply(curve, points, scalar)
    },
    havePrimeOrder(curve, points) {
      const fits = points.every((point) => point && isOnCurve(curve, point))
      const products = fits && multiply(curve, points, pointsOf(curve).Fn.ORDER)
      // Only the identity has a y of 1.
      if (products) return products.map(({ y }, i) => y === 1n && points[i]!.y !== 1n)
      return fallback.havePrimeOrder(curve, points)
    },
    sign(spendKey, nonceSeed, message) {
      const fits = isWord(spendKey) && spendKey !== 0n && isWord(message)
      const output =
        fits && run('sign', [packWords([spendKey]), new Uint8Array(nonceSeed), packWords([message])])
      if (!output) return fallback.sign(spendKey, nonceSeed, message)
      const [x, y, s] = takeWords(output) as [bigint, bigint, bigint]
      return { r: { x, y }, s }
    },
  }
}
