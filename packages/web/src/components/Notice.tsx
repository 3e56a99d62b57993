import type { SottoError } from '@sotto/sdk'
import type { ReactNode } from 'react'
import { hintOf } from '../hints.js'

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
  const hint = hintOf(error)
  return (
    <Notice alert title={error.message}>
      {hint && <p>{hint}</p>}
      {children}
    </Notice>
  )
}
