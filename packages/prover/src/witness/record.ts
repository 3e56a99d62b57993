import { assertShape, type InputShape, instantiateCircom, nameHash } from './circomModule.js'
import { ARGUMENTS, FIRST_CODE, type Interception, intercept } from './intercept.js'
import { assemble, Opcode } from './program.js'
import { createTracer, type Tracer } from './tracer.js'

/** The first three parameters of the intercepted call. What it returns is the call's answer. */
type Hook = Interception & { run(tracer: Tracer, first: number, second: number, third: number): unknown }

const binary = (name: string, opcode: number): Hook => ({
  name,
  parameters: 3,
  operands: [1, 2],
  run: ({ read, write, operate }, result, left, right) =>
    write(result, operate(opcode, read(left), read(right))),
})

function unsupported(name: string, parameters: number): Hook {
  const run = (): never => {
    throw new Error(`${name} is applied to a signal`)
  }
  return { name, parameters, operands: parameters === 3 ? [1, 2] : [1], run }
}

/** Every function that circom's generated code applies to values, but for copying. */
const hooks = (isEnteringInput: (address: number) => boolean): Hook[] => [
  binary('Fr_add', Opcode.add),
  binary('Fr_sub', Opcode.subtract),
  binary('Fr_mul', Opcode.multiply),
  binary('Fr_div', Opcode.divide),
  binary('Fr_eq', Opcode.equal),
  binary('Fr_neq', Opcode.differ),
  binary('Fr_shr', Opcode.shiftRight),
  binary('Fr_band', Opcode.and),
  {
    name: 'Fr_neg',
    parameters: 2,
    operands: [1],
    run: ({ read, write, operate, zero }, result, value) =>
      write(result, operate(Opcode.subtract, zero, read(value))),
  },
  // Every assertion and branch on a signal is taken as true, and the program checks that it is.
  {
    name: 'Fr_isTrue',
    parameters: 1,
    operands: [0],
    answers: true,
    run({ read, operate }, value) {
      operate(Opcode.require, read(value), read(value))
      return 1
    },
  },
  // These two decide that an input is not a small integer, and so have it copied as it is.
  { name: 'Fr_eqR', parameters: 2, operands: [0, 1], answers: true, run: () => 0 },
  {
    name: 'Fr_toInt',
    parameters: 1,
    operands: [0],
    answers: true,
    run(_, value) {
      if (!isEnteringInput(value)) throw new Error('an array is indexed by a signal')
      return 0
    },
  },
  { name: 'Fr_toLongNormal', parameters: 1, operands: [0], run: () => {} },
  ...'gt geq lt leq idiv mod pow shl bor bxor land lor'
    .split(' ')
    .map((name) => unsupported(`Fr_${name}`, 3)),
  ...['Fr_inv', 'Fr_bnot', 'Fr_lnot'].map((name) => unsupported(name, 2)),
]

/**
 * Runs circom's calculator once on symbols instead of inputs. Its loops, copies and arithmetic on constants
 * happen now, and only the field operations that depend on an input are left in the program. Throws for a
 * circuit that has no such straight line.
 */
export async function recordProgram(wasm: Uint8Array, shape: InputShape): Promise<Uint8Array> {
  const all = hooks((address) => address === shared)
  const module = await WebAssembly.compile(intercept(wasm, all) as Uint8Array<ArrayBuffer>)
  const circom = await instantiateCircom(module, (code) => {
    const hook = all[code - FIRST_CODE]
    if (!hook) return false
    const cells = tracer.cells()
    const at = ARGUMENTS / 4
    const answer = hook.run(tracer, cells[at]!, cells[at + 1]!, cells[at + 2]!)
    if (hook.answers) cells[at] = answer as number
    return true
  })
  if (circom.getVersion() !== 2 || circom.getMinorVersion() !== 2) throw new Error('only circom 2.2 is known')
  assertShape(circom, shape)
  const tracer = createTracer(circom.memory)
  // The shared word is the body of a value, whose head comes just before.
  const shared = circom.getSharedRWMemoryStart() - 8

  circom.init(0)
  for (const { name, size } of shape) {
    const hash = nameHash(name)
    for (let index = 0; index < size; index++) {
      tracer.write(shared, tracer.input())
      circom.setInputSignal(...hash, index)
    }
  }
  const wires = new Uint32Array(circom.getWitnessSize()).map((_, index) => {
    circom.getWitness(index)
    return tracer.read(shared)
  })
  return assemble(tracer.finish(wires))
}
