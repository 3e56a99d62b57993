import type { ComponentProps, ReactNode } from 'react'

/** A field's text by its name, and the empty string for one that is absent. */
export type Fields = (name: string) => string

/** It never submits to a server. Its fields keep what was typed, so a refusal loses nothing. */
export function Form({
  onFields,
  ...props
}: { onFields(fields: Fields): void } & ComponentProps<'form'>): ReactNode {
  return (
    <form
      className="stack"
      {...props}
      onSubmit={(event) => {
        event.preventDefault()
        const data = new FormData(event.currentTarget, (event.nativeEvent as SubmitEvent).submitter)
        onFields((name) => String(data.get(name) ?? ''))
      }}
    />
  )
}

export function Submit({
  busy,
  isSecondary,
  children,
}: {
  busy?: boolean
  isSecondary?: boolean
  children: ReactNode
}): ReactNode {
  return (
    <button type="submit" className={isSecondary ? undefined : 'primary'} disabled={busy}>
      {busy ? 'One moment…' : children}
    </button>
  )
}
