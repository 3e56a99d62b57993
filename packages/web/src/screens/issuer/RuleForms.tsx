import { useSottoMutation } from '@sotto/react'
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { Field, Select, TextArea } from '../../components/Field.js'
import { Form, Submit } from '../../components/Form.js'
import { Notice, Problem } from '../../components/Notice.js'
import { shorten } from '../../format.js'
import type { IssuedToken, RuleForm } from '../../worker/issuer.js'

const KINDS = {
  denylist: ['Refuse these accounts', 'Accounts'],
  allowlist: ['Admit only these accounts', 'Accounts'],
  limit: ['Limit each amount', 'Largest amount'],
  sanctions: ['Ask a sanctions oracle', 'Oracle’s address'],
} as const

export function AddRule({ token: { token } }: { token: IssuedToken }): ReactNode {
  const add = useSottoMutation('addRule')
  const [kind, setKind] = useState<RuleForm['kind']>('denylist')
  const label = KINDS[kind][1]
  return (
    <details>
      <summary>Add a rule</summary>
      <Form
        onFields={(fields) => add.mutate({ token, kind, value: fields('value'), doors: fields('doors') })}
      >
        <div className="columns">
          <Select
            label="Rule"
            value={kind}
            onChange={(event) => setKind(event.target.value as RuleForm['kind'])}
          >
            {Object.entries(KINDS).map(([value, [title]]) => (
              <option key={value} value={value}>
                {title}
              </option>
            ))}
          </Select>
          <Select label="Applies to" name="doors">
            <option value="both">Deposits and withdrawals</option>
            <option value="deposits">Deposits</option>
            <option value="withdrawals">Withdrawals</option>
          </Select>
        </div>
        {label === 'Accounts' ? (
          <TextArea label={label} name="value" hint="0x addresses, one a line." />
        ) : (
          <Field label={label} name="value" />
        )}
        <small>The rule is a new public contract. You confirm up to three transactions.</small>
        <Problem error={add.error} />
        {add.isSuccess && <Notice>The rule is added.</Notice>}
        <Submit busy={add.isPending}>Add the rule</Submit>
      </Form>
    </details>
  )
}

export function RuleAccounts({ token: { token, rules } }: { token: IssuedToken }): ReactNode {
  const list = useSottoMutation('listOnRule')
  const lists = rules.filter(({ name }) => /(allow|deny)list/i.test(name))
  if (lists.length === 0) return null
  return (
    <details>
      <summary>Change a rule’s accounts</summary>
      <Form
        onFields={(fields) =>
          list.mutate({
            token,
            rule: fields('rule') as Address,
            accounts: fields('accounts'),
            listed: fields('change') === 'add',
          })
        }
      >
        <Select label="Which rule" name="rule">
          {lists.map(({ rule, name }) => (
            <option key={rule} value={rule}>
              {name} {shorten(rule)}
            </option>
          ))}
        </Select>
        <TextArea label="Accounts to add or remove" name="accounts" hint="0x addresses, one a line." />
        <Problem error={list.error} />
        {list.isSuccess && <Notice>The rule is updated.</Notice>}
        <div className="row">
          <button type="submit" name="change" value="add" disabled={list.isPending}>
            Add them
          </button>
          <button type="submit" name="change" value="remove" disabled={list.isPending}>
            Remove them
          </button>
        </div>
      </Form>
    </details>
  )
}
