import type { CircuitInput } from '@sotto/protocol'
import { errors } from '../errors.js'
import { packWords, SCALAR_ORDER, unpackWords } from '../words.js'

/** What circom 2 exports from a witness calculator. A signal goes by the halves of its name's hash. */
export type CircomExports = {
  memory: WebAssembly.Memory
  init(sanityCheck: number): void
  getRawPrime(): void
  getInputSize(): number
  getInputSignalSize(high: number, low: number): number
  setInputSignal(high: number, low: number, index: number): void
  getWitnessSize(): number
  getWitness(index: number): void
  getSharedRWMemoryStart(): number
  getMessageChar(): number
}

/** The 32 bytes through which the module takes and gives one value. */
export const sharedWord = (circom: CircomExports): Uint8Array =>
  new Uint8Array(circom.memory.buffer, circom.getSharedRWMemoryStart(), 32)

export function instantiateCircom(module: WebAssembly.Module): Promise<CircomExports> {
  let circom: CircomExports
  let trace: string[] = []
  const readMessage = (): string => {
    let message = ''
    for (let code = circom.getMessageChar(); code; code = circom.getMessageChar())
      message += String.fromCharCode(code)
    return message
  }
  const runtime = {
    exceptionHandler(code: number): never {
      const where = trace.map((line) => line.replace(/^Error in template /, '')).join(', in ')
      trace = []
      if (code === 4) throw errors.CIRCUIT_UNSATISFIED(`A constraint fails${where ? ` in ${where}` : ''}.`)
      throw errors.CIRCUIT_INPUT_INVALID(`The witness calculator stopped with code ${code}.`)
    },
    printErrorMessage: (): void => void trace.push(readMessage()),
    // A circuit's `log` would print secrets.
    writeBufferMessage: (): void => {},
    showSharedRWMemory: (): void => {},
    printDebug: (): void => {},
  }
  return WebAssembly.instantiate(module, { runtime }).then((instance) => {
    circom = instance.exports as CircomExports
    circom.getRawPrime()
    if (unpackWords(sharedWord(circom))[0] !== SCALAR_ORDER) throw new Error('its field is not that of BN254')
    return circom
  })
}

function nameHash(name: string): [number, number] {
  let hash = 0xcbf29ce484222325n
  for (let i = 0; i < name.length; i++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(name.charCodeAt(i))) * 0x100000001b3n)
  return [Number(hash >> 32n), Number(hash & 0xffffffffn)]
}

function flatten(name: string, value: unknown): bigint[] {
  if (Array.isArray(value)) return value.flatMap((item) => flatten(name, item))
  if (typeof value !== 'bigint')
    throw errors.CIRCUIT_INPUT_INVALID(`Signal ${name} holds a ${typeof value}, not a bigint.`, {
      signal: name,
    })
  return [((value % SCALAR_ORDER) + SCALAR_ORDER) % SCALAR_ORDER]
}

export type InputSignal = { hash: [number, number]; words: Uint8Array }

/** Checks an input against the circuit's declaration, and packs its signals in the order of their names. */
export function packInput(circom: CircomExports, input: CircuitInput): InputSignal[] {
  let given = 0
  const signals = Object.keys(input)
    .sort()
    .map((name) => {
      const hash = nameHash(name)
      const values = flatten(name, input[name])
      const size = circom.getInputSignalSize(...hash)
      if (size <= 0 && (size < 0 || values.length > 0))
        throw errors.CIRCUIT_INPUT_INVALID(`The circuit has no input signal ${name}.`, { signal: name })
      if (size !== values.length)
        throw errors.CIRCUIT_INPUT_INVALID(`Signal ${name} takes ${size} values, not ${values.length}.`, {
          signal: name,
        })
      given += size
      return { hash, words: packWords(values) }
    })
  const needed = circom.getInputSize()
  if (given !== needed)
    throw errors.CIRCUIT_INPUT_INVALID(`The input has ${given} of the circuit's ${needed} values.`)
  return signals
}

/** Feeds the signals in. The module calculates the witness when it gets the last value. */
export function runCircom(circom: CircomExports, signals: readonly InputSignal[]): void {
  circom.init(0)
  for (const { hash, words } of signals)
    for (let index = 0; index * 32 < words.length; index++) {
      sharedWord(circom).set(words.subarray(index * 32, index * 32 + 32))
      circom.setInputSignal(...hash, index)
    }
}
