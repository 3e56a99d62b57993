import { useToken } from '@sotto/react'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { type Denomination, marked, moneyOf } from '../format.js'
import { useSession } from '../shell/session.js'

export type TokenId = { token: Address; id: bigint }

export function useDenomination({ token, id }: TokenId): Denomination | undefined {
  const { data } = useToken(token)
  const { tokens } = useSession().config
  return data && { ...marked(data, tokens), id }
}

export function Money({ amount, of }: { amount: bigint; of: TokenId }): ReactNode {
  const denomination = useDenomination(of)
  return <bdi>{denomination ? moneyOf(amount, denomination) : '…'}</bdi>
}
