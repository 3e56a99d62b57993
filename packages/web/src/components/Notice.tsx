import type { ErrorCode } from '@sotto/protocol/internal'
import type { SottoError } from '@sotto/sdk'
import type { ReactNode } from 'react'

/** The SDK's hints speak to programmers and to the command line. These are for a person at this page. */
const HINTS: ReadonlyMap<string, string> = new Map<ErrorCode, string>([
  [
    'ABORTED',
    'If it had already been submitted, it may still arrive. Your wallet page shows what is under way.',
  ],
  ['FEE_TOO_HIGH', 'Go back and review it again, or pay the network fee yourself.'],
  ['FORM_INVALID', ''],
  ['INSUFFICIENT_GAS', 'Add some of the network’s own coin to your account.'],
  ['MISSING_ACCOUNT', 'Connect an account in Settings.'],
  ['PAYROLL_OVERLAPS', 'Nobody was paid now. Say which you mean.'],
  ['PAYROLL_UNDER_WAY', 'Resume that run, or cancel its payment on your wallet page.'],
  ['PLAN_STALE', ''],
  ['RECIPIENT_NOT_REGISTERED', 'Ask for their private address, or pay them with a link.'],
  ['RPC_FAILED', 'Check your connection. Nothing is lost by trying again.'],
  [
    'RELAYER_UNREACHABLE',
    'Your funds are safe. If the proof was already made, the payment stays under way, and your wallet page shows it.',
  ],
  ['UNEXPECTED', ''],
  ['WRONG_CHAIN', 'Switch your account’s network, and try again.'],
])

export function Notice({
  title,
  alert,
  children,
}: {
  title?: string
  alert?: boolean
  children?: ReactNode
}): ReactNode {
  return (
    <div className={alert ? 'notice alert' : 'notice'} role={alert ? 'alert' : 'status'}>
      {title && (
        <p>
          <strong>{title}</strong>
        </p>
      )}
      {children}
    </div>
  )
}

export function Problem({
  error,
  children,
}: {
  error: SottoError | null | undefined
  children?: ReactNode
}): ReactNode {
  if (!error) return null
  const hint = HINTS.get(error.code) ?? (/`| --/.test(error.hint) ? '' : error.hint)
  return (
    <Notice alert title={error.message}>
      {hint && <p>{hint}</p>}
      {children}
    </Notice>
  )
}
