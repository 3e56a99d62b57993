import { type ReactNode, useState } from 'react'
import { Done } from '../../components/Done.js'
import { Field, Select } from '../../components/Field.js'
import { FileDrop } from '../../components/FileDrop.js'
import { Flow } from '../../components/Flow.js'
import type { Fields } from '../../components/Form.js'
import { Section } from '../../components/Page.js'
import type { IssuedToken, ListAction, ListChange } from '../../worker/issuer.js'

const CHANGES = { allow: 'Allow', freeze: 'Freeze', thaw: 'Thaw', deny: 'Deny', file: 'Import a file' }

export type ChangeListProps = { token: IssuedToken; holder: string; onHolder(holder: string): void }

export function ChangeList({ token: { token, symbol }, holder, onHolder }: ChangeListProps): ReactNode {
  const [action, setAction] = useState<ListAction | 'file'>('allow')
  const [file, setFile] = useState<Uint8Array>()
  const read = (fields: Fields): ListChange =>
    action === 'file'
      ? { file: file! }
      : { action, address: fields('address'), limit: fields('limit'), expiry: fields('expiry') }
  return (
    <Section title="Change the list">
      <Flow
        review="reviewListChange"
        run="updateList"
        verb="Update the list"
        isReady={action !== 'file' || file !== undefined}
        read={(fields) => ({ token, ...read(fields) })}
        done={({ txHash }, _, again) => (
          <Done title="The list is updated" txHash={txHash}>
            <p>
              <button
                type="button"
                onClick={() => {
                  setFile(undefined)
                  onHolder('')
                  again()
                }}
              >
                Make another change
              </button>
            </p>
          </Done>
        )}
      >
        <div className="columns fixed">
          <Select
            label="Change"
            value={action}
            onChange={(event) => {
              setFile(undefined)
              setAction(event.target.value as ListAction)
            }}
          >
            {Object.entries(CHANGES).map(([value, title]) => (
              <option key={value} value={value}>
                {title}
              </option>
            ))}
          </Select>
          {action !== 'file' && (
            <Field
              label="Holder"
              name="address"
              placeholder="sotto1…"
              hint="An address, or press a key above."
              value={holder}
              onChange={(event) => onHolder(event.target.value)}
            />
          )}
          {action === 'allow' && (
            <Field
              label="Limit (optional)"
              name="limit"
              required={false}
              hint={`The most ${symbol} in a transfer, or “none”.`}
            />
          )}
          {action === 'allow' && (
            <Field
              label="Expires (optional)"
              name="expiry"
              required={false}
              placeholder="YYYY-MM-DD"
              hint="A date, or “never”."
            />
          )}
        </div>
        {action === 'file' && (
          <FileDrop
            label="Drop a list file"
            hint="CSV or TSV with the column address and, if you like, limit, tier, expiry and status."
            maxMegabytes={64}
            onFile={setFile}
          />
        )}
      </Flow>
    </Section>
  )
}
