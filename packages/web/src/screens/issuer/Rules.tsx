import { useSottoMutation } from '@sotto/react'
import type { ReactNode } from 'react'
import { Problem } from '../../components/Notice.js'
import { Section } from '../../components/Page.js'
import { shorten } from '../../format.js'
import type { IssuedToken } from '../../worker/issuer.js'
import { AddRule, RuleAccounts } from './RuleForms.js'

const doorsOf = ({ onDeposit, onWithdrawal }: IssuedToken['rules'][number]): string =>
  onDeposit && onWithdrawal ? 'Deposits and withdrawals' : onDeposit ? 'Deposits' : 'Withdrawals'

export function Rules({ token: issued, canChange }: { token: IssuedToken; canChange: boolean }): ReactNode {
  const { token, rules, defaultAllow } = issued
  const remove = useSottoMutation('removeDoorRule')
  const setDefault = useSottoMutation('setDefaultAllow')
  const isBusy = remove.isPending || setDefault.isPending
  return (
    <Section title="Rules at the doors">
      <p className="muted">
        They judge the public accounts that deposit and that receive withdrawals. Rules are public, and each
        change costs a network fee.
      </p>
      <ul className="lines" aria-label="Rules">
        {rules.map((rule) => (
          <li className="line" key={rule.rule}>
            <div>
              <strong>
                <bdi>{rule.name}</bdi>
              </strong>
              <small>
                {doorsOf(rule)} · {shorten(rule.rule)}
              </small>
            </div>
            {canChange && (
              <button
                type="button"
                className="quiet"
                disabled={isBusy}
                aria-label={`Remove ${rule.name}`}
                onClick={() => remove.mutate({ token, rule: rule.rule })}
              >
                Remove
              </button>
            )}
          </li>
        ))}
        <li className="line">
          <p>An account that no rule speaks for is {defaultAllow ? 'let through' : 'refused'}.</p>
          {canChange && (
            <button
              type="button"
              className="quiet"
              disabled={isBusy}
              onClick={() => setDefault.mutate({ token, allowed: !defaultAllow })}
            >
              {defaultAllow ? 'Refuse instead' : 'Let through instead'}
            </button>
          )}
        </li>
      </ul>
      <Problem error={remove.error ?? setDefault.error} />
      {canChange && <AddRule token={issued} />}
      {canChange && <RuleAccounts token={issued} />}
    </Section>
  )
}
