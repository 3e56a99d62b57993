import { useSottoQuery } from '@sotto/react'
import { type ReactNode, useState } from 'react'
import { Field, Select } from '../../components/Field.js'
import { Flow } from '../../components/Flow.js'
import type { Fields } from '../../components/Form.js'
import { Section } from '../../components/Page.js'
import { TableFileField } from '../../components/TableFileField.js'
import type { IssuedToken } from '../../worker/issuer.js'
import type { ListChange } from '../../worker/review/reviewList.js'
import type { ChosenFile } from '../../worker/tables.js'
import { Changed } from './Changed.js'

type Action = ListChange['action']

const CHANGES: Record<Action, string> = {
  allow: 'Allow',
  freeze: 'Freeze',
  thaw: 'Thaw',
  deny: 'Deny',
  tier: 'Make or change a tier',
  file: 'Import a file',
}

export type ChangeListProps = { token: IssuedToken; holder: string; onHolder(holder: string): void }

function TermFields({ token: { token, symbol } }: { token: IssuedToken }): ReactNode {
  const tiers = useSottoQuery('getNamedList', { token, search: '' }).data?.tiers ?? []
  const [tier, setTier] = useState('')
  return (
    <>
      <Field label="Name (optional)" name="name" required={false} hint="It stays on this device." />
      {tiers.length > 0 && (
        <Select label="Tier" name="tier" value={tier} onChange={(event) => setTier(event.target.value)}>
          <option value="">A limit of its own</option>
          {tiers.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      )}
      {tier === '' && (
        <Field
          label="Limit (optional)"
          name="limit"
          required={false}
          hint={`The most ${symbol} in a transfer, or “none”.`}
        />
      )}
      <Field
        label="Expires (optional)"
        name="expiry"
        required={false}
        placeholder="YYYY-MM-DD"
        hint="Its last day, in UTC, or “never”."
      />
    </>
  )
}

export function ChangeList({ token: issued, holder, onHolder }: ChangeListProps): ReactNode {
  const { token, symbol } = issued
  const [action, setAction] = useState<Action>('allow')
  const [file, setFile] = useState<ChosenFile>()

  function read(fields: Fields): ListChange {
    if (action === 'file') return { action, file: file! }
    const named = { name: fields('name'), limit: fields('limit') }
    if (action === 'tier') return { action, ...named }
    return { action, ...named, address: fields('address'), tier: fields('tier'), expiry: fields('expiry') }
  }

  return (
    <Section title="Change the list">
      <Flow
        review="reviewListChange"
        run="sendListChange"
        verb="Update the list"
        isReady={action !== 'file' || file !== undefined}
        read={(fields) => ({ token, ...read(fields) })}
        done={({ txHash }, _, again) => (
          <Changed
            title="The list is updated"
            txHash={txHash}
            again={() => {
              setFile(undefined)
              onHolder('')
              again()
            }}
          />
        )}
      >
        <div className="columns fixed">
          <Select
            label="Change"
            value={action}
            onChange={(event) => {
              setFile(undefined)
              setAction(event.target.value as Action)
            }}
          >
            {Object.entries(CHANGES).map(([value, title]) => (
              <option key={value} value={value}>
                {title}
              </option>
            ))}
          </Select>
          {action !== 'file' && action !== 'tier' && (
            <Field
              label="Holder"
              name="address"
              placeholder="sotto1…"
              hint="An address, or press a holder above."
              value={holder}
              onChange={(event) => onHolder(event.target.value)}
            />
          )}
          {action === 'allow' && <TermFields token={issued} />}
          {action === 'tier' && (
            <>
              <Field label="Tier’s name" name="name" hint="It is public." />
              <Field
                label="Tier’s limit"
                name="limit"
                hint={`The most ${symbol} in a transfer, or “none”.`}
              />
            </>
          )}
        </div>
        {action === 'file' && (
          <TableFileField
            kind="holders"
            label="Drop a list file"
            hint="CSV or .xlsx with the column address and, if you like, name, limit, tier, expiry and status."
            maxMegabytes={64}
            symbol={symbol}
            file={file}
            onFile={setFile}
          />
        )}
      </Flow>
    </Section>
  )
}
