import { errors } from './errors.js'

/** In the order of `Operation` in native/call.hpp. operations.hpp and walletOperations.hpp describe their arguments. */
export const operations = [
  'loadKey',
  'sum',
  'finish',
  'verify',
  'fixedBase',
  'witness',
  'probeField',
  'probeMultiScalar',
  'probeCurve25519',
  'poseidon',
  'chainSha256',
  'x25519',
  'scan',
  'hashToCurve',
  'multiplyEdwards',
  'sign',
] as const

export type Operation = (typeof operations)[number]

/** Stands for a key in a core's memory, which is freed once nothing refers to the handle. */
export type KeyHandle = { readonly keyHandle: unique symbol }

export type Request = {
  /** The core may read these until the call settles, so they must stay as they are. */
  inputs: readonly Uint8Array[]
  options?: readonly number[]
  key?: KeyHandle
  signal?: AbortSignal
}

/** The C++ in native/, running as an addon or as WebAssembly. */
export type Core = {
  call(operation: 'loadKey', request: Request): Promise<KeyHandle>
  call(operation: Exclude<Operation, 'loadKey'>, request: Request): Promise<Uint8Array>
}

/** The same C++, for work that is short enough to wait for. It runs on the caller's thread. */
export type BlockingCore = {
  name: string
  callNow(operation: Exclude<Operation, 'loadKey'>, request: Pick<Request, 'inputs' | 'options'>): Uint8Array
}

/** The C++ reports a failure as an error's code, a space and its message. */
export function errorOf(failure: string): Error {
  const [code, ...words] = failure.split(' ')
  return errors[code as keyof typeof errors]?.(words.join(' ')) ?? new Error(failure)
}
