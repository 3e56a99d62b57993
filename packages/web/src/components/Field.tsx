import { type ComponentProps, type ReactNode, useId } from 'react'

type Labelled = { label: string; hint?: ReactNode }

type ControlProps = { id: string; 'aria-describedby'?: string }

// A spelling checker may send what is typed to its vendor, and a browser would remember it.
const UNASSISTED = { spellCheck: false, autoComplete: 'off', autoCapitalize: 'none', autoCorrect: 'off' }

function Frame({ label, hint, control }: Labelled & { control(props: ControlProps): ReactNode }): ReactNode {
  const id = useId()
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  )
}

export const Field = ({ label, hint, ...props }: Labelled & ComponentProps<'input'>): ReactNode => (
  <Frame
    label={label}
    hint={hint}
    control={(ids) => <input required {...UNASSISTED} {...ids} {...props} />}
  />
)

export const TextArea = ({ label, hint, ...props }: Labelled & ComponentProps<'textarea'>): ReactNode => (
  <Frame
    label={label}
    hint={hint}
    control={(ids) => <textarea required rows={3} {...UNASSISTED} {...ids} {...props} />}
  />
)

export const Select = ({ label, hint, ...props }: Labelled & ComponentProps<'select'>): ReactNode => (
  <Frame label={label} hint={hint} control={(ids) => <select {...ids} {...props} />} />
)

export const Check = ({ label, ...props }: { label: string } & ComponentProps<'input'>): ReactNode => (
  <label className="check">
    <input type="checkbox" {...props} />
    {label}
  </label>
)
