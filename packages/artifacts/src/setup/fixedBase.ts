/// <reference path="./ffjavascript.d.ts" />
import { buildBn128 } from 'ffjavascript'

const SCALAR_BITS = 254
const BATCH = 4096
const PAGE_BYTES = 65_536

type Routine = (...pointers: number[]) => void

/** `MultiplyFixedBase` by window tables, on ffjavascript's WebAssembly. It blocks its thread. */
export async function multiplyGenerator(group: 'G1' | 'G2', scalars: Uint8Array): Promise<Uint8Array> {
  const curve = await buildBn128(true)
  const { memory, instance } = curve.tm
  const routine = (name: string): Routine => instance.exports[`${group.toLowerCase()}m_${name}`] as Routine
  const [zero, add, addMixed, toAffine] = ['zero', 'add', 'addMixed', 'batchToAffine'].map(routine) as [
    Routine,
    Routine,
    Routine,
    Routine,
  ]
  const [affine, jacobian] = [2 * curve[group].F.n8, 3 * curve[group].F.n8]
  const count = scalars.length / 32
  const width = Math.min(12, Math.max(4, Math.floor(Math.log2(count + 1)) - 3))
  const [windows, entries] = [Math.ceil(SCALAR_BITS / width), 2 ** width]

  // Word 0 is the module's free pointer. Its batch inversion takes room beyond it.
  const base = new Uint32Array(memory.buffer)[0]!
  const batch = base + jacobian
  const table = batch + BATCH * jacobian
  const results = table + windows * entries * affine
  const free = results + BATCH * affine
  memory.grow(Math.ceil((free + 2 * BATCH * jacobian) / PAGE_BYTES))
  new Uint32Array(memory.buffer)[0] = free
  const heap = new Uint8Array(memory.buffer)

  heap.set(curve[group].g, base)
  for (let window = 0; window < windows; window++) {
    zero(batch)
    for (let i = 1; i < entries; i++) add(batch + (i - 1) * jacobian, base, batch + i * jacobian)
    add(batch + (entries - 1) * jacobian, base, base)
    toAffine(batch, entries, table + window * entries * affine)
  }

  const points = new Uint8Array(count * affine)
  const scalar = new Uint8Array(36)
  const bits = new DataView(scalar.buffer)
  for (let start = 0; start < count; start += BATCH) {
    const length = Math.min(BATCH, count - start)
    for (let i = 0; i < length; i++) {
      const sum = batch + i * jacobian
      scalar.set(scalars.subarray(32 * (start + i), 32 * (start + i + 1)))
      zero(sum)
      for (let window = 0, bit = 0; window < windows; window++, bit += width) {
        const digit = (bits.getUint32(bit >> 3, true) >>> (bit & 7)) & (entries - 1)
        if (digit !== 0) addMixed(sum, table + (window * entries + digit) * affine, sum)
      }
    }
    toAffine(batch, length, results)
    points.set(heap.subarray(results, results + length * affine), start * affine)
  }
  return points
}
