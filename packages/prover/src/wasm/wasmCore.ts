import { type BlockingCore, type Core, errorOf, type Operation, operations, type Request } from '../core.js'
import { errors } from '../errors.js'
import { untilAborted } from '../untilAborted.js'

/** See native/wasm.cpp. Every number but an index, a size and an option is an address in `memory`. */
type Exports = {
  memory: WebAssembly.Memory
  open(): number
  input(exchange: number, index: number, bytes: number): number
  perform(exchange: number, operation: number, option0: number, option1: number, key: number): number
  outputStart(exchange: number): number
  outputBytes(exchange: number): number
  loadedKey(exchange: number): number
  close(exchange: number): void
  freeKey(key: number): void
}

/** A call as plain data, which can be posted to a worker. A key goes by its address. */
export type WasmCall = {
  operation: Operation | 'freeKey'
  inputs: readonly Uint8Array[]
  options: readonly number[]
  key: number
}
export type WasmReply = { output: Uint8Array } | { key: number } | { failure: string }

const OUT_OF_MEMORY =
  'PROVER_OUT_OF_MEMORY The WebAssembly prover ran out of memory, and must be created again.'

function decodeModule(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return bytes
}

async function instantiate(): Promise<Exports> {
  const { MODULE_BASE64 } = await import('./module.generated.js')
  try {
    return (await WebAssembly.instantiate(decodeModule(MODULE_BASE64))).instance.exports as Exports
  } catch (cause) {
    const hint = "It needs WebAssembly with SIMD, and 'wasm-unsafe-eval' in a content security policy."
    throw errors.PROVER_UNAVAILABLE(
      `The WebAssembly prover cannot start: ${(cause as Error).message}`,
      {},
      { cause, hint },
    )
  }
}

/** Starts the module in this thread. The function that it gives blocks while it works. */
export const startWasm = async (): Promise<(call: WasmCall) => WasmReply> => callerOf(await instantiate())

/** As `startWasm`, for Node, which lets a thread wait while a module is compiled. */
export const startWasmNow = (bytes: Uint8Array<ArrayBuffer>): ((call: WasmCall) => WasmReply) =>
  callerOf(new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports)

export const blockingWasmCore = (send: (call: WasmCall) => WasmReply): BlockingCore => ({
  name: 'wasm',
  callNow(operation, { inputs, options = [] }) {
    const reply = send({ operation, inputs, options, key: 0 })
    if ('failure' in reply) throw errorOf(reply.failure)
    return (reply as { output: Uint8Array }).output
  },
})

function callerOf(wasm: Exports): (call: WasmCall) => WasmReply {
  const memory = (): Uint8Array => new Uint8Array(wasm.memory.buffer)
  let trapped = false

  function perform(exchange: number, { operation, inputs, options, key }: WasmCall): WasmReply {
    if (operation === 'freeKey') {
      wasm.freeKey(key)
      return { key }
    }
    inputs.forEach((input, index) => {
      const start = wasm.input(exchange, index, input.length)
      memory().set(input, start)
    })
    const failure = wasm.perform(
      exchange,
      operations.indexOf(operation),
      options[0] ?? 0,
      options[1] ?? 0,
      key,
    )
    if (failure)
      return { failure: new TextDecoder().decode(memory().subarray(failure, memory().indexOf(0, failure))) }
    if (operation === 'loadKey') return { key: wasm.loadedKey(exchange) }
    const start = wasm.outputStart(exchange)
    return { output: memory().slice(start, start + wasm.outputBytes(exchange)) }
  }

  return (call) => {
    if (trapped) return { failure: OUT_OF_MEMORY }
    try {
      const exchange = wasm.open()
      const reply = perform(exchange, call)
      wasm.close(exchange)
      return reply
    } catch {
      // A trap skips the destructors that wipe, and leaves the heap in no known state.
      trapped = true
      memory().fill(0)
      return { failure: OUT_OF_MEMORY }
    }
  }
}

/** A core over a module that runs here or in a worker. It cannot be interrupted: an abort only discards. */
export function wasmCoreOver(send: (call: WasmCall) => WasmReply | Promise<WasmReply>): Core {
  const keys = new FinalizationRegistry<number>((key) => {
    Promise.resolve(send({ operation: 'freeKey', inputs: [], options: [], key })).catch(() => {})
  })

  async function receive(call: WasmCall, signal?: AbortSignal): Promise<unknown> {
    const reply = await send(call)
    if ('failure' in reply) throw errorOf(reply.failure)
    if ('output' in reply) return signal?.aborted ? reply.output.fill(0) : reply.output
    const handle = { address: reply.key }
    keys.register(handle, reply.key)
    return handle
  }

  async function call(
    operation: Operation,
    { inputs, options = [], key, signal }: Request,
  ): Promise<unknown> {
    signal?.throwIfAborted()
    const address = (key as { address?: number } | undefined)?.address ?? 0
    return untilAborted(receive({ operation, inputs, options, key: address }, signal), signal)
  }
  return { call: call as Core['call'] }
}

let local: Promise<Core> | undefined

/** One module in this thread, for work too short to be worth a worker. */
export function localWasmCore(): Promise<Core> {
  local ??= startWasm().then(wasmCoreOver)
  return local
}
