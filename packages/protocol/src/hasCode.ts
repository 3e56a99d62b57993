import type { ErrorCode } from './errorCode.generated.js'
import { SottoError } from './sottoError.js'

// The public type of a code is `string`, since a later release may add codes. Sotto's own code tests for one through
// these two, so that a mistyped code does not compile.

/** Whether an error, or a failure that was saved or received, has one of these codes. */
export const hasCode = (failure: { code: string } | null | undefined, ...codes: ErrorCode[]): boolean =>
  codes.some((code) => code === failure?.code)

/** Whether what was thrown is a `SottoError` with one of these codes. */
export const isError = (thrown: unknown, ...codes: ErrorCode[]): thrown is SottoError & { code: ErrorCode } =>
  thrown instanceof SottoError && hasCode(thrown, ...codes)
