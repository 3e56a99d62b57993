import { useSottoQuery, useToken } from '@sotto/react'
import type { PaymentRequest } from '@sotto/sdk/settlement'
import type { ReactNode } from 'react'
import { Facts } from '../../components/Facts.js'
import { useDenomination } from '../../components/Money.js'
import { Notice, Problem } from '../../components/Notice.js'
import { moneyOf, nameOf } from '../../format.js'
import type { Fact } from '../../worker/review/review.js'

/** What a request asks for, as far as that can be told: with no wallet, and even if its token cannot be read. */
export function RequestFacts({
  request: { token, id = 0n, to, amount, memo },
}: {
  request: PaymentRequest
}): ReactNode {
  const denomination = useDenomination({ token, id })
  const { error } = useToken(token)
  const facts: Fact[] = []
  if (denomination)
    facts.push([
      'Asks for',
      amount === undefined ? `Any amount of ${nameOf(denomination)}` : moneyOf(amount, denomination),
    ])
  else facts.push(['Token', token])
  if (error && amount !== undefined)
    facts.push(['Asks for', `${amount} of its smallest units, whose worth cannot be told`])
  facts.push(['To', to])
  if (memo) facts.push(['Memo', memo])
  return (
    <>
      <Facts facts={facts} />
      <Problem error={error} />
    </>
  )
}

/** Stands above the page that makes or unlocks a wallet. */
export function RequestSummary(): ReactNode {
  const { data, error } = useSottoQuery('readRequest', { link: location.href })
  if (!data) return <Problem error={error} />
  return (
    <Notice title="You opened a request for payment">
      <RequestFacts request={data} />
      <p>It needs a wallet, and nothing is paid until you review it. Anyone can write a request.</p>
    </Notice>
  )
}
