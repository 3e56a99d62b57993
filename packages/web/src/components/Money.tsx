import { useToken } from '@sotto/react'
import { NATIVE } from '@sotto/sdk'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { type Denomination, moneyOf, shorten } from '../format.js'
import { useSession } from '../shell/session.js'

export type TokenId = { token: Address; id: bigint }

/** Anyone can make a token with a famous symbol, so one that the site does not list is named with its address. */
export function useDenomination({ token, id }: TokenId): Denomination | undefined {
  const { data } = useToken(token)
  const { tokens } = useSession().config
  const isListed = [NATIVE, ...Object.values(tokens)].some(
    (listed) => listed.toLowerCase() === token.toLowerCase(),
  )
  return (
    data && { ...data, id, symbol: isListed ? data.symbol : `${data.symbol} (unlisted, ${shorten(token)})` }
  )
}

export function Money({ amount, of }: { amount: bigint; of: TokenId }): ReactNode {
  const denomination = useDenomination(of)
  return <bdi>{denomination ? moneyOf(amount, denomination) : '…'}</bdi>
}
