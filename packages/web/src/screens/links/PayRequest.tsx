import { useSottoQuery } from '@sotto/react'
import type { PaymentRequest } from '@sotto/sdk/settlement'
import { type ReactNode, useState } from 'react'
import { Done, titleOf } from '../../components/Done.js'
import { Facts } from '../../components/Facts.js'
import { Field } from '../../components/Field.js'
import { Flow } from '../../components/Flow.js'
import { useDenomination } from '../../components/Money.js'
import { Notice, Problem } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { dateOf, moneyOf, nameOf } from '../../format.js'
import { RequestFacts } from './RequestSummary.js'

function Pay({ link, request }: { link: string; request: PaymentRequest }): ReactNode {
  const { token, id = 0n, to, amount, memo } = request
  const { data: payments, error } = useSottoQuery('getRequestPayments', { link })
  const denomination = useDenomination({ token, id })
  if (!denomination) return <RequestFacts request={request} />
  if (!payments) return <Problem error={error} />
  const [last] = payments
  return (
    <Flow
      review="reviewRequest"
      run="executePlan"
      ask={last && 'Pay it again'}
      isSecondary={last !== undefined}
      verb="Pay"
      read={(fields) => ({ link, amount: fields('amount') })}
      done={(outcome, summary) => <Done title={titleOf('Paid', outcome, summary)} {...outcome} />}
    >
      {last && (
        <Notice title="You have paid this request">
          <p>
            {moneyOf(last.amount, denomination)}, on {dateOf(last.timestamp)}.
          </p>
        </Notice>
      )}
      {amount === undefined ? (
        <Field label={`Amount of ${nameOf(denomination)}`} name="amount" inputMode="decimal" />
      ) : (
        <p className="figure">{moneyOf(amount, denomination)}</p>
      )}
      <Facts
        facts={
          memo
            ? [
                ['To', to],
                ['Memo', memo],
              ]
            : [['To', to]]
        }
      />
    </Flow>
  )
}

export function PayRequest(): ReactNode {
  const [link] = useState(location.href)
  const { data, error } = useSottoQuery('readRequest', { link })
  return (
    <Page
      title="A request for payment"
      lead="Anyone can write one. Pay it only if you know who sent you this link."
    >
      <Problem error={error} />
      {data && <Pay link={link} request={data} />}
    </Page>
  )
}
