import { availableParallelism } from 'node:os'
import type { TaskOptions } from '@sotto/protocol'
import { type BlockingCore, type Core, errorOf, type Operation, operations, type Request } from '../core.js'
import { errors } from '../errors.js'
import { MOST_THREADS, parseChoice, parseCount } from '../settings.js'
import { untilAborted } from '../untilAborted.js'
import { findAddon, loadAddon } from './buildAddon.js'

/** The forms of field arithmetic, fastest first. */
const FIELD_FORMS = ['ifma', 'adx', 'portable'] as const
export type FieldForm = (typeof FIELD_FORMS)[number]

export type NativeOptions = {
  /** Defaults to SOTTO_FIELD, then to the fastest form that the processor has. */
  field?: FieldForm
  /** Defaults to SOTTO_PROVER_THREADS, then to every core. */
  threads?: number
}

export type NativeCore = Core & BlockingCore & { field: FieldForm }

type Addon = {
  call(...parameters: unknown[]): Promise<unknown>
  callNow(...parameters: unknown[]): Uint8Array
}

const FORM_FLAGS: Record<FieldForm, string[]> = {
  ifma: ['-DSOTTO_IFMA', '-madx', '-mbmi2', '-mavx512f', '-mavx512ifma'],
  adx: ['-DSOTTO_ADX', '-madx', '-mbmi2'],
  portable: [],
}
const NOTHING = new Uint8Array()
const NEVER_ABORTED = new Uint8Array(1)
const PROCESSOR = { source: 'processor.cpp' }

let supported: Promise<FieldForm[]> | undefined
const addons = new Map<FieldForm, Promise<Addon>>()
let built: { field: FieldForm; addon: Addon } | 'none' | undefined
let lastInLine: Promise<unknown> = Promise.resolve()

/** The forms that this processor can run, fastest first. */
export function supportedForms(): Promise<FieldForm[]> {
  supported ??= loadAddon<Record<FieldForm, boolean>>(PROCESSOR).then((has) =>
    FIELD_FORMS.filter((form) => has[form]),
  )
  return supported
}

export function chooseThreads(threads?: number): number {
  if (threads !== undefined) return parseCount('threads', threads)
  const { SOTTO_PROVER_THREADS: given } = process.env
  return given ? parseCount('SOTTO_PROVER_THREADS', given) : Math.min(availableParallelism(), MOST_THREADS)
}

const flagsOf = (field: FieldForm): string[] => [
  ...FORM_FLAGS[field],
  ...(process.env.SOTTO_CXXFLAGS?.match(/\S+/g) ?? []),
]

function argumentsOf(
  operation: Operation,
  request: Request,
  threads: number,
  abortFlag: Uint8Array,
): unknown[] {
  const { inputs, options = [], key } = request
  const [first = NOTHING, second = NOTHING, third = NOTHING] = inputs
  const code = operations.indexOf(operation)
  return [code, threads, options[0] ?? 0, options[1] ?? 0, key, abortFlag, first, second, third]
}

/** Runs `work` with the byte by which an addon learns of an abort. */
export async function withAbortFlag<T>(
  signal: AbortSignal | undefined,
  work: (flag: Uint8Array) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted()
  const flag = new Uint8Array(new SharedArrayBuffer(1))
  const abort = (): void => void Atomics.store(flag, 0, 1)
  signal?.addEventListener('abort', abort)
  try {
    return await work(flag)
  } catch (failure) {
    signal?.throwIfAborted()
    throw typeof failure === 'string' ? errorOf(failure) : failure
  } finally {
    signal?.removeEventListener('abort', abort)
  }
}

const send = (addon: Addon, threads: number, operation: Operation, request: Request): Promise<unknown> =>
  withAbortFlag(request.signal, (flag) => addon.call(...argumentsOf(operation, request, threads, flag)))

/** The form to use, and the compiler's flags for it. */
export async function chooseForm(wanted?: FieldForm): Promise<{ field: FieldForm; flags: string[] }> {
  const forced =
    parseChoice('field', wanted, FIELD_FORMS) ??
    parseChoice('SOTTO_FIELD', process.env.SOTTO_FIELD, FIELD_FORMS)
  const forms = await supportedForms()
  const field = forced ?? forms[0]!
  if (!forms.includes(field))
    throw errors.PROVER_OPTION_INVALID(
      `This processor cannot run the ${field} form. It has: ${forms.join(', ')}.`,
    )
  return { field, flags: flagsOf(field) }
}

/** Builds or finds the addon of one form. */
export async function nativeCore(options: NativeOptions & TaskOptions = {}): Promise<NativeCore> {
  const threads = chooseThreads(options.threads)
  const { field, flags } = await chooseForm(options.field)
  if (!addons.has(field)) {
    const onCompile = (): void =>
      options.onProgress?.({ step: 'compile-prover', message: 'Compiling the native prover (once)' })
    addons.set(field, loadAddon({ source: 'addon.cpp', flags, onCompile }))
  }
  const addon = await addons.get(field)!
  if (built === 'none' && !options.field) built = { field, addon }
  return coreOver(field, addon, threads)
}

function findBuilt(): NonNullable<typeof built> {
  const has = findAddon<Record<FieldForm, boolean>>(PROCESSOR)
  const forced = process.env.SOTTO_FIELD
  const field = FIELD_FORMS.find((form) => has?.[form] && (!forced || forced === form))
  const addon = field && findAddon<Addon>({ source: 'addon.cpp', flags: flagsOf(field) })
  return field && addon ? { field, addon } : 'none'
}

/** The default form's addon, if it has been compiled already. The cache is searched once, and nothing is compiled. */
export function builtCore(threads = 1): NativeCore | undefined {
  built ??= findBuilt()
  return built === 'none' ? undefined : coreOver(built.field, built.addon, threads)
}

function coreOver(field: FieldForm, addon: Addon, threads: number): NativeCore {
  function callNow(operation: Operation, request: Request): Uint8Array {
    try {
      return addon.callNow(...argumentsOf(operation, request, 1, NEVER_ABORTED))
    } catch (failure) {
      throw typeof failure === 'string' ? errorOf(failure) : failure
    }
  }

  // Work that takes every core goes one call at a time, which also leaves Node's thread pool free for files.
  async function call(operation: Operation, request: Request): Promise<unknown> {
    if (operation !== 'sum' && operation !== 'fixedBase') return send(addon, threads, operation, request)
    const before = lastInLine
    const result = untilAborted(before, request.signal).then(() => send(addon, threads, operation, request))
    lastInLine = Promise.allSettled([before, result]).then(() => {})
    return result
  }
  return { name: field, field, call: call as Core['call'], callNow }
}
