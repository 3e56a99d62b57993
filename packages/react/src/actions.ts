import type { SottoContext, TaskOptions } from '@sotto/sdk'
import type { Submitting } from './messages.js'
import type { coreActions } from './worker/coreActions.js'

/** Declare `actions` on it to give the hooks the types of what you passed to `serveSotto`. */
// biome-ignore lint/suspicious/noEmptyInterface: apps extend it by declaration merging
export interface Register {}

type Actions = typeof coreActions & (Register extends { actions: infer Own } ? Own : unknown)

export type ActionName = keyof Actions & string

type WithoutTask<Parameters> = Parameters extends unknown ? Omit<Parameters, keyof TaskOptions> : never

export type ActionParameters<Name extends ActionName> = (Actions[Name] extends (
  context: SottoContext,
  parameters: infer Parameters,
) => unknown
  ? WithoutTask<NonNullable<Parameters>>
  : never) &
  Submitting

export type ActionResult<Name extends ActionName> = Actions[Name] extends (...rest: never[]) => infer Result
  ? Awaited<Result>
  : never
