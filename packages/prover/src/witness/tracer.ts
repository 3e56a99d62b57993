import { SCALAR_ORDER, unpackWords } from '../words.js'
import { SYMBOLIC } from './intercept.js'
import { CONSTANT, INPUT, Opcode, type Trace } from './program.js'

/** A loop that runs while a signal is true would never end here. */
const MOST_NODES = 2 ** 24
const LONG = 0x80
const MONTGOMERY = 0x40
/** 2^-256 modulo the field's order. */
const FROM_MONTGOMERY = 9915499612839321149637521777990102151350674507940716049588462388200839649614n

export type Tracer = ReturnType<typeof createTracer>

/** Collects the operations that depend on an input. It sees no input's value, so a trace holds no secret. */
export function createTracer(memory: WebAssembly.Memory) {
  let nodes = new Uint32Array(3 << 16)
  let count = 0
  let inputs = 0
  const constants: bigint[] = []
  const nodeOfValue = new Map<bigint, number>()
  // Decoding a constant is slow and most repeat, so each is remembered with its bytes, by a hash of them.
  const decoded = new Map<number, { cells: Int32Array; node: number }>()
  let view = new Int32Array(memory.buffer)

  function cells(): Int32Array {
    if (view.length === 0) view = new Int32Array(memory.buffer)
    return view
  }

  function push(opcode: number, left: number, right: number): number {
    if (count === MOST_NODES) throw new Error('the calculation is too long')
    if (3 * count === nodes.length) {
      const full = nodes
      nodes = new Uint32Array(2 * full.length)
      nodes.set(full)
    }
    nodes[3 * count] = opcode
    nodes[3 * count + 1] = left
    nodes[3 * count + 2] = right
    return count++
  }

  function constant(value: bigint): number {
    if (!nodeOfValue.has(value)) nodeOfValue.set(value, push(CONSTANT, constants.push(value) - 1, 0))
    return nodeOfValue.get(value)!
  }
  const zero = constant(0n)
  const one = constant(1n)

  /** The node of the value at an address. */
  function read(address: number): number {
    const all = cells()
    const at = address >> 2
    const form = all[at + 1]! >>> 24
    if (form === SYMBOLIC) return all[at]!
    if (!(form & LONG))
      return all[at] === 0 ? zero : constant((BigInt(all[at]!) + SCALAR_ORDER) % SCALAR_ORDER)
    const hash = (all[at + 2]! ^ all[at + 5]! ^ all[at + 9]!) >> 2
    const known = decoded.get(hash)
    let same = known !== undefined
    for (let i = 0; same && i < 9; i++) same = known!.cells[i] === all[at + 1 + i]
    if (same) return known!.node
    const word = unpackWords(new Uint8Array(all.buffer, address + 8, 32))[0]!
    const node = constant((form & MONTGOMERY ? word * FROM_MONTGOMERY : word) % SCALAR_ORDER)
    decoded.set(hash, { cells: all.slice(at + 1, at + 10), node })
    return node
  }

  function write(address: number, node: number): void {
    cells()[address >> 2] = node
    cells()[(address >> 2) + 1] = SYMBOLIC << 24
  }

  // `x != 0 ? 1 / x : 0` is how circuits test for zero. Division by zero gives 0, so one line serves both ways.
  function dropTestFor(divisor: number): void {
    const test = 3 * (count - 2)
    const tested = nodes[test] === Opcode.differ && nodes[test + 1] === divisor && nodes[test + 2] === zero
    if (tested && nodes[test + 3] === Opcode.require && nodes[test + 4] === count - 2) count--
  }

  function operate(opcode: number, left: number, right: number): number {
    const neutral = opcode === Opcode.add ? zero : opcode === Opcode.multiply ? one : -1
    if (left === neutral) return right
    if (right === neutral) return left
    if (opcode === Opcode.divide && left === one) dropTestFor(right)
    if (
      opcode === Opcode.shiftRight &&
      !(nodes[3 * right] === CONSTANT && constants[nodes[3 * right + 1]!]! < 254n)
    )
      throw new Error('a shift is by a signal, or leftward')
    return push(opcode, left, right)
  }

  return {
    zero,
    cells,
    read,
    write,
    operate,
    input: (): number => push(INPUT, inputs++, 0),
    finish: (wires: Uint32Array): Trace => ({
      nodes: nodes.subarray(0, 3 * count),
      inputs,
      constants,
      wires,
    }),
  }
}
