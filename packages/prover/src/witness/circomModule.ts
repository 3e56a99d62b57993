import type { CircuitInput } from '@sotto/protocol'
import { errors } from '../errors.js'
import { packWords, SCALAR_ORDER, unpackWords } from '../words.js'

/** What circom 2 exports from a witness calculator. A signal goes by the halves of its name's hash. */
export type CircomExports = {
  memory: WebAssembly.Memory
  init(sanityCheck: number): void
  getVersion(): number
  getMinorVersion(): number
  getPatchVersion(): number
  getRawPrime(): void
  getInputSize(): number
  getInputSignalSize(high: number, low: number): number
  setInputSignal(high: number, low: number, index: number): void
  getWitnessSize(): number
  getWitness(index: number): void
  getSharedRWMemoryStart(): number
  getMessageChar(): number
}

const ASSERTION_FAILED = 4

/** The 32 bytes through which the module takes and gives one value. */
export const sharedWord = (circom: CircomExports): Uint8Array =>
  new Uint8Array(circom.memory.buffer, circom.getSharedRWMemoryStart(), 32)

const tooOld = (version: string): Error =>
  errors.CIRCOM_VERSION_UNSUPPORTED(`The witness calculator was made by circom ${version}.`, { version })

/** Early releases of circom 2 cannot say how many values a signal takes, so a short input would pass unseen. */
function assertVersion(circom: Partial<CircomExports>): void {
  if (!circom.getVersion) throw new Error('circom did not make it')
  const major = circom.getVersion()
  const version = circom.getMinorVersion
    ? [major, circom.getMinorVersion(), circom.getPatchVersion?.() ?? 0].join('.')
    : `${major}.0, before ${major}.0.8`
  const needed = [
    circom.memory,
    circom.getInputSignalSize,
    circom.getInputSize,
    circom.getSharedRWMemoryStart,
  ]
  if (major !== 2 || needed.includes(undefined)) throw tooOld(version)
}

/** `handles` sees each code that the module reports, and claims those that are not errors. */
export async function instantiateCircom(
  module: WebAssembly.Module,
  handles?: (code: number) => boolean,
): Promise<CircomExports> {
  const templates: string[] = []
  const runtime = {
    exceptionHandler(code: number): void {
      if (handles?.(code)) return
      if (code !== ASSERTION_FAILED)
        throw errors.CIRCUIT_INPUT_INVALID(`The witness calculator stopped with code ${code}.`)
      throw errors.CIRCUIT_UNSATISFIED(`A constraint fails in ${templates.join(', in ')}.`, { templates })
    },
    printErrorMessage(): void {
      let message = ''
      for (let code = circom.getMessageChar(); code; code = circom.getMessageChar())
        message += String.fromCharCode(code)
      templates.push(message.replace(/^Error in template (.*)_\d+ line: /, '$1 line '))
    },
    // A circuit's `log` would print secrets.
    writeBufferMessage: (): void => {},
    showSharedRWMemory: (): void => {},
    printDebug: (): void => {},
  }
  if (WebAssembly.Module.exports(module).some(({ name }) => name === 'getSignalOffset32')) throw tooOld('1')
  const circom = (await WebAssembly.instantiate(module, { runtime })).exports as CircomExports
  assertVersion(circom)
  circom.getRawPrime()
  if (unpackWords(sharedWord(circom))[0] !== SCALAR_ORDER) throw new Error('its field is not that of BN254')
  return circom
}

/** 64-bit FNV-1a. */
export function nameHash(name: string): [number, number] {
  let hash = 0xcbf29ce484222325n
  for (let i = 0; i < name.length; i++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(name.charCodeAt(i))) * 0x100000001b3n)
  return [Number(hash >> 32n), Number(hash & 0xffffffffn)]
}

/** The signals of an input, in the order of their names. */
export type InputShape = readonly { name: string; size: number }[]

function flatten(name: string, value: unknown): bigint[] {
  if (Array.isArray(value)) return Array.from(value).flatMap((item) => flatten(name, item))
  if (typeof value !== 'bigint')
    throw errors.CIRCUIT_INPUT_INVALID(
      `Signal ${name} holds a value of type ${typeof value}, not a bigint.`,
      { signal: name },
    )
  return [((value % SCALAR_ORDER) + SCALAR_ORDER) % SCALAR_ORDER]
}

export function packInput(input: CircuitInput): { shape: InputShape; words: Uint8Array } {
  const signals = Object.keys(input)
    .sort()
    .map((name) => ({ name, values: flatten(name, input[name]) }))
  return {
    shape: signals.map(({ name, values }) => ({ name, size: values.length })).filter(({ size }) => size > 0),
    words: packWords(signals.flatMap(({ values }) => values)),
  }
}

export function assertShape(circom: CircomExports, shape: InputShape): void {
  for (const { name: signal, size } of shape) {
    const declared = circom.getInputSignalSize(...nameHash(signal))
    if (declared <= 0)
      throw errors.CIRCUIT_INPUT_INVALID(`The circuit has no input signal ${signal}.`, { signal })
    if (declared !== size)
      throw errors.CIRCUIT_INPUT_INVALID(`Signal ${signal} takes ${declared} values, not ${size}.`, {
        signal,
      })
  }
  const given = shape.reduce((sum, { size }) => sum + size, 0)
  if (given !== circom.getInputSize())
    throw errors.CIRCUIT_INPUT_INVALID(
      `The input has ${given} of the circuit's ${circom.getInputSize()} values.`,
    )
}
