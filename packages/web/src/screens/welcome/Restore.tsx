import { type ReactNode, useState } from 'react'
import { useConnection } from 'wagmi'
import { Connect } from '../../components/Account.js'
import { Facts } from '../../components/Facts.js'
import { TextArea } from '../../components/Field.js'
import { FileDrop } from '../../components/FileDrop.js'
import { Notice } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { CreateForm } from './CreateForm.js'

export function Restore({ onBack }: { onBack(): void }): ReactNode {
  const [backup, setBackup] = useState<Uint8Array>()
  return (
    <Page title="Restore a wallet" lead="Its balances and its whole history come back from the network.">
      <CreateForm
        verb="Restore"
        hasPassword={backup !== undefined}
        read={(fields) => (backup ? { backup } : { words: fields('words') })}
        onBack={onBack}
      >
        {!backup && <TextArea label="Recovery words" name="words" />}
        <FileDrop
          label="Or use a backup file"
          hint="Drop it here, or choose it."
          maxMegabytes={1}
          onFile={setBackup}
        />
      </CreateForm>
    </Page>
  )
}

export function FromSignature({ onBack }: { onBack(): void }): ReactNode {
  const { address } = useConnection()
  return (
    <Page
      title="Use your Ethereum account"
      lead="You sign one message twice, at no cost. The same account always opens the same private wallet, so there is nothing to write down."
    >
      {address ? (
        <CreateForm verb="Sign and open" read={() => ({ signature: true })} onBack={onBack}>
          <Facts facts={[['Account', address]]} />
          <Notice title="The signature is a key">
            Whoever gets it can spend this wallet. Never sign that message on a site that you do not trust.
          </Notice>
        </CreateForm>
      ) : (
        <>
          <Connect why="First, connect the account." />
          <p>
            <button type="button" onClick={onBack}>
              Back
            </button>
          </p>
        </>
      )}
    </Page>
  )
}
