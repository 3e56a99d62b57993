export type ErrorFacts = Readonly<Record<string, unknown>>

export type SottoErrorParameters = {
  code: string
  message: string
  hint: string
  facts?: ErrorFacts
  cause?: unknown
}

/** The base of every error that Sotto throws. `code` is stable; `message` and `hint` are for people. */
export class SottoError extends Error {
  override readonly name: string = 'SottoError'
  readonly code: string
  readonly hint: string
  readonly facts: ErrorFacts

  constructor({ code, message, hint, facts = {}, cause }: SottoErrorParameters) {
    super(message, cause === undefined ? undefined : { cause })
    this.code = code
    this.hint = hint
    this.facts = facts
  }
}

export type ErrorDefinition = { meaning: string; hint: string }

/** Makes one kind of error. `message` names the particular cause, and defaults to `meaning`. */
export type ErrorFactory = ErrorDefinition & { code: string } & ((
    message?: string,
    facts?: ErrorFacts,
    options?: { cause?: unknown; hint?: string },
  ) => SottoError)

/** Turns a table of codes into factories. docs/errors.md is generated from every `errors.ts` that exports one. */
export function defineErrors<Code extends string>(
  table: Record<Code, ErrorDefinition>,
): Record<Code, ErrorFactory> {
  const entries = Object.entries<ErrorDefinition>(table).map(([code, definition]) => {
    const make = (message = definition.meaning, facts: ErrorFacts = {}, options = {}): SottoError =>
      new SottoError({ code, message, facts, hint: definition.hint, ...options })
    return [code, Object.assign(make, definition, { code })]
  })
  return Object.fromEntries(entries)
}

export function isSottoError(error: unknown, code?: string): error is SottoError {
  return error instanceof SottoError && (code === undefined || error.code === code)
}
