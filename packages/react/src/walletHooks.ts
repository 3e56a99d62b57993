import type { Balance, SottoAddress, TokenInfo } from '@sotto/sdk'
import type { Address } from 'viem'
import { useSotto } from './SottoProvider.js'
import { type SottoMutation, useSottoMutation } from './useSottoMutation.js'
import { type SottoQuery, type SottoQueryOptions, useSottoQuery } from './useSottoQuery.js'

export const REFETCH_INTERVAL = 4_000

/** Available, pending and reserved, for each asset. It follows the chain, and `progress` follows a long scan. */
export function useBalances(options: SottoQueryOptions = {}): SottoQuery<Balance[]> {
  const enabled = useSotto().hasKeys
  return useSottoQuery('getBalances', {}, { enabled, refetchInterval: REFETCH_INTERVAL, ...options })
}

/** One of the wallet's addresses: by default its first. */
export function useSottoAddress({ index = 0 }: { index?: number } = {}): SottoQuery<SottoAddress> {
  return useSottoQuery(
    'getAddress',
    { index },
    { enabled: useSotto().hasKeys, staleTime: Number.POSITIVE_INFINITY },
  )
}

/** A token's symbol and decimals. */
export const useToken = (token: Address): SottoQuery<TokenInfo> =>
  useSottoQuery('getToken', { token }, { staleTime: Number.POSITIVE_INFINITY })

export const useDeposit = (): SottoMutation<'deposit'> => useSottoMutation('deposit')

export const useTransfer = (): SottoMutation<'transfer'> => useSottoMutation('transfer')

export const useWithdraw = (): SottoMutation<'withdraw'> => useSottoMutation('withdraw')

export const usePay = (): SottoMutation<'pay'> => useSottoMutation('pay')
