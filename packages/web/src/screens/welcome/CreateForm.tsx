import { useSottoMutation } from '@sotto/react'
import type { SottoError } from '@sotto/sdk'
import { type ReactNode, useState } from 'react'
import { Field } from '../../components/Field.js'
import { type Fields, Form, Submit } from '../../components/Form.js'
import { Problem } from '../../components/Notice.js'
import { errors } from '../../errors.js'
import { useSession } from '../../shell/session.js'
import type { WalletSource } from '../../worker/keystore.js'

export type CreateFormProps = {
  verb: string
  /** The wallet's source, or what is wrong with the fields. */
  read(fields: Fields): WalletSource | string
  /** A backup file comes with its password. */
  hasPassword?: boolean
  onBack(): void
  children?: ReactNode
}

/** The last step of every way to a wallet: it seals the secret under a password, and unlocks. */
export function CreateForm({ verb, read, hasPassword, onBack, children }: CreateFormProps): ReactNode {
  const { unlock } = useSession()
  const create = useSottoMutation('createWallet')
  const [mistake, setMistake] = useState<SottoError>()

  function submit(fields: Fields): void {
    const password = fields('password')
    const source = hasPassword || password === fields('repeated') ? read(fields) : 'The two passwords differ.'
    if (typeof source === 'string') setMistake(errors.FORM_INVALID(source))
    else {
      setMistake(undefined)
      create.mutate({ ...source, password }, { onSuccess: (keys) => unlock(keys) })
    }
  }

  return (
    <Form onFields={submit}>
      {children}
      {hasPassword ? (
        <Field
          label="Password"
          name="password"
          type="password"
          hint="The one that the wallet had when the file was saved."
        />
      ) : (
        <div className="columns">
          <Field
            label="Choose a password"
            name="password"
            type="password"
            autoComplete="new-password"
            minLength={8}
            hint="At least 8 characters, for this device."
          />
          <Field label="Repeat it" name="repeated" type="password" autoComplete="new-password" />
        </div>
      )}
      <Problem error={mistake ?? create.error} />
      <div className="row">
        <Submit busy={create.isPending}>{verb}</Submit>
        <button type="button" onClick={onBack}>
          Back
        </button>
      </div>
    </Form>
  )
}
