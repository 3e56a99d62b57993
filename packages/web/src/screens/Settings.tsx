import { useSottoMutation } from '@sotto/react'
import type { ReactNode } from 'react'
import { useDisconnect } from 'wagmi'
import { NeedsAccount } from '../components/Account.js'
import { Facts } from '../components/Facts.js'
import { Field, Select } from '../components/Field.js'
import { Form } from '../components/Form.js'
import { Notice, Problem } from '../components/Notice.js'
import { Page, Section } from '../components/Page.js'
import { Words } from '../components/Words.js'
import { saveFile } from '../saveFile.js'
import { useSession } from '../shell/session.js'
import { applyTheme, savedTheme, type Theme } from '../shell/theme.js'
import { RemoveWallet } from './welcome/Unlock.js'

function Backup(): ReactNode {
  const reveal = useSottoMutation('revealWords')
  const backup = useSottoMutation('exportBackup')
  return (
    <Section title="Backup">
      <p>
        A backup file is encrypted with your password. One backup lasts for good, as everything else comes
        back from the network.
      </p>
      <p>
        <button
          type="button"
          onClick={() => backup.mutate({}, { onSuccess: (text) => saveFile('sotto-backup.json', text) })}
        >
          Save a backup file
        </button>
      </p>
      <details onToggle={reveal.reset}>
        <summary>Show my recovery words</summary>
        {reveal.data && <Words words={reveal.data} />}
        {reveal.data === null && (
          <Notice>This wallet has no words. The account that signed for it restores it.</Notice>
        )}
        {!reveal.isSuccess && (
          <Form onFields={(fields) => reveal.mutate({ password: fields('password') })}>
            <Field label="Password" name="password" type="password" autoComplete="current-password" />
            <p>
              <button type="submit" disabled={reveal.isPending}>
                Show the words
              </button>
            </p>
          </Form>
        )}
      </details>
      <Problem error={reveal.error ?? backup.error} />
      <RemoveWallet summary="Remove this wallet" />
    </Section>
  )
}

export function Settings(): ReactNode {
  const { config, isUnlocked } = useSession()
  const disconnect = useDisconnect()
  return (
    <Page title="Settings">
      {isUnlocked && <Backup />}
      <Section title="Public account">
        <NeedsAccount why="An account makes deposits, and acts for an issuer.">
          {(account) => (
            <div className="row apart">
              <code>{account}</code>
              <button type="button" className="quiet" onClick={() => disconnect.mutate({})}>
                Disconnect
              </button>
            </div>
          )}
        </NeedsAccount>
      </Section>
      <Section title="Appearance">
        <Select
          label="Theme"
          defaultValue={savedTheme()}
          onChange={(event) => applyTheme(event.target.value as Theme)}
        >
          <option value="system">As the system</option>
          <option value="light">Light</option>
          <option value="dark">Dark</option>
        </Select>
      </Section>
      <Section title="Network">
        <Facts
          facts={[
            ['Chain', `${config.network} (${config.chainId})`],
            ['Vault', config.vault],
            [
              'Relayer',
              config.relayerUrl ?? 'None: your account pays the network fees, and shows as the sender',
            ],
          ]}
        />
      </Section>
    </Page>
  )
}
