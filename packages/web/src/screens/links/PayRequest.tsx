import { useSottoQuery } from '@sotto/react'
import type { PaymentRequest } from '@sotto/sdk/settlement'
import { type ReactNode, useState } from 'react'
import { Done } from '../../components/Done.js'
import { Facts } from '../../components/Facts.js'
import { Field } from '../../components/Field.js'
import { Flow } from '../../components/Flow.js'
import { useDenomination } from '../../components/Money.js'
import { Problem } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { moneyOf, nameOf } from '../../format.js'

function Pay({ request: { token, id = 0n, to, amount, memo } }: { request: PaymentRequest }): ReactNode {
  const denomination = useDenomination({ token, id })
  if (!denomination) return null
  return (
    <Flow
      review="reviewSend"
      run="spend"
      verb="Pay"
      read={(fields) => ({ token, id, to, memo, amount: amount ?? fields('amount') })}
      done={(settled, { figure }) => <Done title={`Paid ${figure}`} {...settled} />}
    >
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
      {data && <Pay request={data} />}
    </Page>
  )
}
