import { errors } from './errors.js'

/** Only money that would be lost or paid twice is grave. docs/plans.md says what each code means. */
const SEVERITIES = {
  DEPOSIT_MAY_LAND: 'grave',
  KEY_OF_OTHER_CIRCUIT: 'grave',
  PAYROLL_OVERLAPS: 'grave',
  REQUEST_PAID: 'grave',
  DUST_LEFT: 'notice',
  ENGINE_CHANGED: 'notice',
  FRESH_KEYS: 'notice',
  HOLDER_WITHOUT_CODE: 'notice',
  LINK_BELOW_FEE: 'notice',
  LINK_SHOWS_FUNDING: 'notice',
  LONE_ASSET: 'notice',
  LINKABLE_WITHDRAWAL: 'notice',
  NO_TIMELOCK: 'notice',
  OTHER_NOTES_HELD: 'notice',
  PAYROLL_HAS_PUBLIC_ROWS: 'notice',
  PAYROLL_REROUTED: 'notice',
  PAYROLL_SHORT: 'notice',
  REPEATS_PAYMENT: 'notice',
  REPLACES_REGISTRATION: 'notice',
  TAKES_UP_EARLIER: 'notice',
  VERIFIER_PROPOSED: 'notice',
  WAITS_FOR_FUNDS: 'notice',
} as const

export type WarningCode = keyof typeof SEVERITIES

type Facts = Readonly<Record<string, string | number | readonly string[] | readonly number[]>>

/** What a person should know before a plan is executed. `code` is stable, and a later release may add codes. */
export type Warning = { code: string; severity: 'notice' | 'grave'; message: string; facts: Facts }

export type AcceptOptions = {
  /** The codes of the grave warnings that the user has accepted. */
  accept?: readonly string[] | undefined
}

export const warning = (code: WarningCode, message: string, facts: Facts = {}): Warning => ({
  code,
  severity: SEVERITIES[code],
  message,
  facts,
})

export const isAccepted = (code: WarningCode, { accept = [] }: AcceptOptions): boolean =>
  accept.includes(code)

export function assertAccepted(warnings: readonly Warning[], { accept = [] }: AcceptOptions): void {
  const open = warnings.find(({ code, severity }) => severity === 'grave' && !accept.includes(code))
  if (open) throw errors.WARNING_NOT_ACCEPTED(open.message, { ...open.facts, warning: open.code })
}
