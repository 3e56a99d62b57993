import { useSottoMutation } from '@sotto/react'
import type { ReactNode } from 'react'
import { Check, Field } from '../../components/Field.js'
import { Form, Submit } from '../../components/Form.js'
import { Problem } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { useSession } from '../../shell/session.js'

export function RemoveWallet({ summary }: { summary: string }): ReactNode {
  const { lock } = useSession()
  const remove = useSottoMutation('removeWallet')
  // `onSuccess` would not run if the person had left this page by then, and the wallet would stay unlocked.
  const submit = (): Promise<void> => remove.mutateAsync({}).then(lock, () => {})
  return (
    <details>
      <summary>{summary}</summary>
      <Form onFields={submit}>
        <p>
          Remove the wallet from this device, and you can restore it with a new password. Without a way to
          restore it, its money is lost for good.
        </p>
        <Check required label="I have its words, its backup file or the account that made it" />
        <Problem error={remove.error} />
        <p>
          <button type="submit">Remove from this device</button>
        </p>
      </Form>
    </details>
  )
}

export function Unlock(): ReactNode {
  const { unlock } = useSession()
  const open = useSottoMutation('unlockWallet')
  return (
    <Page title="Unlock your wallet" lead="It locks whenever you leave or reload this page.">
      <Form
        onFields={(fields) =>
          open.mutate({ password: fields('password') }, { onSuccess: (keys) => unlock(keys) })
        }
      >
        <Field label="Password" name="password" type="password" autoComplete="current-password" />
        <Problem error={open.error} />
        <Submit busy={open.isPending}>Unlock</Submit>
      </Form>
      <RemoveWallet summary="I lost the password" />
    </Page>
  )
}
