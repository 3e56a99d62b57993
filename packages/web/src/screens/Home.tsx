import { useBalances, useHistory } from '@sotto/react'
import type { Balance } from '@sotto/sdk'
import type { ReactNode } from 'react'
import { useDenomination } from '../components/Money.js'
import { Problem } from '../components/Notice.js'
import { OwnTerms } from '../components/OwnTerms.js'
import { Page, Section } from '../components/Page.js'
import { useShownHoldings } from '../components/useShownHoldings.js'
import { Working } from '../components/Working.js'
import { figureOf, kindOf, nameOf } from '../format.js'
import { useSession } from '../shell/session.js'
import { Entries } from './Entries.js'
import { UnderWay } from './UnderWay.js'
import { UnfinishedRuns } from './UnfinishedRuns.js'

const ACTIONS = ['Send', 'Receive', 'Deposit', 'Withdraw']

const HELD_BACK = {
  frozen: 'The issuer has frozen your address.',
  expired: 'Your entry on the token’s list has expired, or is about to.',
  'not-listed': 'Your address is not on the token’s list.',
  limit: 'It is above your limit.',
}

function Holding({ balance, balances }: { balance: Balance; balances: Balance[] }): ReactNode {
  const token = useDenomination(balance)
  if (!token) return null
  const { available, pending, reserved, frozen, refusal } = balance
  const [, cents, rest] = /^([^.]+(?:\.\d\d?)?)(.*)$/.exec(figureOf(available, token))!
  return (
    <li className="line">
      <div>
        <strong>
          <bdi>{nameOf(token) + kindOf(balance, balances)}</bdi>
        </strong>
        <small>Available</small>
        {refusal && <small role="status">{HELD_BACK[refusal.rule]} Ask the issuer.</small>}
        {!refusal && <OwnTerms of={balance} />}
      </div>
      <div className="number">
        <span className="figure">
          {cents}
          <span className="fine">{rest}</span>
        </span>
        {pending > 0n && <small>{figureOf(pending, token)} pending</small>}
        {reserved > 0n && <small>{figureOf(reserved, token)} on its way out</small>}
        {frozen !== undefined && <small>{figureOf(frozen, token)} cannot be spent</small>}
      </div>
    </li>
  )
}

function Recent(): ReactNode {
  const recent = useHistory({ pageSize: 8 })
    .data?.filter(({ kind }) => kind !== 'fee')
    .slice(0, 4)
  if (!recent?.length) return null
  return (
    <Section
      plain
      title="Recent"
      action={
        <a className="button quiet" href="#/activity">
          See all
        </a>
      }
    >
      <Entries entries={recent} />
    </Section>
  )
}

export function Home(): ReactNode {
  const { data: balances, error, progress } = useBalances()
  const { lock } = useSession()
  const { shown, more } = useShownHoldings(balances)
  const isEmpty = balances?.length === 0
  return (
    <Page
      title="Private balance"
      lead={
        isEmpty
          ? 'Nothing here yet. Deposit tokens from your account, or share your address to be paid.'
          : undefined
      }
    >
      <Problem error={error} />
      {/* Locking ends the scan, which later goes on from where it was. The rest waits, so that its progress shows here. */}
      {!balances && !error && <Working progress={progress} onCancel={lock} />}
      {balances && <UnderWay />}
      {balances && <UnfinishedRuns />}
      {!!balances?.length && (
        <ul className="lines" aria-label="Balances">
          {shown.map((balance) => (
            <Holding key={balance.assetId} balance={balance} balances={balances} />
          ))}
        </ul>
      )}
      {more}
      <div className="actions">
        {ACTIONS.map((action) => (
          <a
            key={action}
            className={action === (isEmpty ? 'Deposit' : 'Send') ? 'button primary' : 'button'}
            href={`#/${action.toLowerCase()}`}
          >
            {action}
          </a>
        ))}
      </div>
      {balances && <Recent />}
    </Page>
  )
}
