import { useSottoQuery } from '@sotto/react'
import type { DoorRuleDetails } from '@sotto/sdk/compliance'
import { ruleText, sidesText } from '@sotto/sdk/internal'
import type { ReactNode } from 'react'
import { Problem } from '../../components/Notice.js'
import { Section } from '../../components/Page.js'
import { Table } from '../../components/Table.js'
import { moneyOf, shorten } from '../../format.js'
import type { IssuedToken } from '../../worker/issuer.js'
import { ChangeRules } from './ChangeRules.js'

function Rule({ rule, token }: { rule: DoorRuleDetails; token: IssuedToken }): ReactNode {
  const heading = (
    <div>
      <strong>
        <bdi>{rule.name}</bdi>
      </strong>
      <small>
        On {sidesText(rule)}, it {ruleText(rule, (amount) => moneyOf(amount, token))} · {shorten(rule.rule)}
      </small>
    </div>
  )
  if (!('accounts' in rule)) return <li className="line">{heading}</li>
  return (
    <li>
      <div className="line">{heading}</div>
      <details className="detail">
        <summary>Its accounts</summary>
        <Table
          label={`Accounts of the ${rule.name}`}
          titles={['Account', 'Is']}
          rows={rule.accounts}
          cellsOf={(account) => [
            <code key="account">{account}</code>,
            rule.kind === 'allowlist' ? 'Admitted' : 'Refused',
          ]}
        />
      </details>
    </li>
  )
}

export function Rules({ token, canChange }: { token: IssuedToken; canChange: boolean }): ReactNode {
  const { data: rules, error } = useSottoQuery('getDoorRules', { token: token.token })
  return (
    <>
      <Section title="Rules at the doors">
        <p className="muted">
          They judge the public accounts that deposit and that receive withdrawals. Rules are public, and each
          change costs a network fee.
        </p>
        <Problem error={error} />
        <ul className="lines" aria-label="Rules">
          {rules?.map((rule) => (
            <Rule key={rule.rule} rule={rule} token={token} />
          ))}
          <li className="line">
            <p>An account that no rule speaks for is {token.defaultAllow ? 'let through' : 'refused'}.</p>
          </li>
        </ul>
      </Section>
      {canChange && rules && <ChangeRules token={token} rules={rules} />}
    </>
  )
}
