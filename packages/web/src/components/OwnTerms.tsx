import { policyIdOf } from '@sotto/protocol/internal'
import { useSottoQuery } from '@sotto/react'
import type { Asset } from '@sotto/sdk'
import type { OwnTerms as Terms } from '@sotto/sdk/compliance'
import { utcText } from '@sotto/sdk/internal'
import type { ReactNode } from 'react'
import type { Denomination } from '../format.js'
import { moneyOf, shorten } from '../format.js'
import { useDenomination } from './Money.js'

function sentenceOf({ status, limit, expiry }: Terms, token: Denomination): string {
  if (status === 'frozen') return 'The issuer has frozen your address.'
  if (status === 'denied') return 'Your address is not on the token’s list.'
  if (status === 'expired') return `Your entry on the token’s list expired on ${utcText(expiry!)}.`
  const most =
    limit === undefined
      ? 'You have no transfer limit.'
      : `Your limit is ${moneyOf(limit, token)} a transfer, fees included.`
  return expiry === undefined ? most : `${most} Your entry expires on ${utcText(expiry)}.`
}

/** The holder's own limit, expiry or freeze, for a regulated token. */
export function OwnTerms({ of }: { of: Asset }): ReactNode {
  const denomination = useDenomination(of)
  const { data } = useSottoQuery(
    'getOwnTerms',
    { token: of.token },
    { enabled: policyIdOf(of.assetId) !== 0 },
  )
  if (!data || !denomination || policyIdOf(of.assetId) === 0) return null
  return data.map((terms) => (
    <small key={terms.address}>
      {data.length > 1 && `At ${shorten(terms.address)}: `}
      {sentenceOf(terms, denomination)}
      {terms.status !== 'allowed' && ' Ask the issuer.'}
    </small>
  ))
}
