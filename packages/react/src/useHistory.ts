import type { SottoError } from '@sotto/sdk'
import { type UseInfiniteQueryResult, useInfiniteQuery } from '@tanstack/react-query'
import type { ActionResult } from './actions.js'
import { useSotto } from './SottoProvider.js'
import { QUERY_DEFAULTS } from './useSottoQuery.js'
import { REFETCH_INTERVAL } from './walletHooks.js'

type Entries = ActionResult<'getHistory'>

/** What the wallet has received and paid, newest first. `fetchNextPage` adds older entries to `data`. */
export function useHistory({
  pageSize = 25,
}: {
  pageSize?: number
} = {}): UseInfiniteQueryResult<Entries, SottoError> {
  const { worker, hasKeys } = useSotto()
  return useInfiniteQuery<Entries, SottoError, Entries, unknown[], number | undefined>({
    ...QUERY_DEFAULTS,
    enabled: hasKeys,
    refetchInterval: REFETCH_INTERVAL,
    queryKey: ['sotto', worker.id, 'history', pageSize],
    queryFn: ({ pageParam, signal }) =>
      worker.call('getHistory', { limit: pageSize, before: pageParam }, { signal }),
    initialPageParam: undefined,
    // Entry 0 is the wallet's oldest.
    getNextPageParam: (page) => page.at(-1)?.index || undefined,
    select: ({ pages }) => pages.flat(),
  })
}
