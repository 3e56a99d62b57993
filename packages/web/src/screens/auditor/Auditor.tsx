import { useSottoMutation } from '@sotto/react'
import { type ReactNode, useState } from 'react'
import { Field } from '../../components/Field.js'
import { Form, Submit } from '../../components/Form.js'
import { Problem } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { Working } from '../../components/Working.js'
import { useSession } from '../../shell/session.js'
import type { IssuedToken } from '../../worker/issuer.js'
import { IssuedTokens } from '../issuer/IssuedTokens.js'
import { Report } from './Report.js'

function Audit({ token }: { token: IssuedToken }): ReactNode {
  const ledger = useSottoMutation('readLedger')
  const [secrets, setSecrets] = useState('')
  const { devnet, relayerUrl } = useSession().config
  const hint = (
    <span className="row apart">
      It never leaves this page, and is not saved. If the key was rotated, give each, with spaces between.
      {devnet && (
        <button type="button" className="quiet" onClick={() => setSecrets(devnet.auditorSecret)}>
          Use the demo key
        </button>
      )}
    </span>
  )
  return (
    <>
      <Form
        onFields={(fields) =>
          ledger.mutate({
            token: token.token,
            secrets,
            address: fields('address'),
            largest: fields('largest'),
            daily: fields('daily'),
            relayerUrl,
            relayers: fields('relayers'),
          })
        }
      >
        <Field
          label="Auditor key"
          type="password"
          hint={hint}
          value={secrets}
          onChange={(event) => setSecrets(event.target.value)}
        />
        <div className="columns">
          <Field
            label="Flag an amount above"
            name="largest"
            required={false}
            inputMode="decimal"
            defaultValue="10000"
          />
          <Field label="Flag a day’s total above" name="daily" required={false} inputMode="decimal" />
          <Field
            label="Only this address (optional)"
            name="address"
            required={false}
            placeholder="sotto1… or 0x…"
          />
          <Field
            label="Other relayers (optional)"
            name="relayers"
            required={false}
            placeholder="0x…"
            hint="What these accounts are paid shows as fees."
          />
        </div>
        <Problem error={ledger.error} />
        {ledger.isPending ? (
          <Working progress={ledger.progress} onCancel={ledger.cancel} />
        ) : (
          <Submit>Read the ledger</Submit>
        )}
      </Form>
      {ledger.data && <Report ledger={ledger.data} token={token} />}
    </>
  )
}

export function Auditor(): ReactNode {
  return (
    <Page
      wide
      title="Auditor"
      lead="Read a regulated token’s whole ledger. Your key opens it here, on this device, and can move nothing."
    >
      <IssuedTokens regulatedOnly>{(token) => <Audit token={token} />}</IssuedTokens>
    </Page>
  )
}
