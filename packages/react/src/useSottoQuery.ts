import type { Progress, SottoError } from '@sotto/sdk'
import { type UseQueryOptions, type UseQueryResult, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { hashFn } from 'wagmi/query'
import type { ActionName, ActionParameters, ActionResult } from './actions.js'
import { useSotto } from './SottoProvider.js'

export type SottoQueryOptions = Pick<UseQueryOptions, 'gcTime'> & {
  enabled?: boolean
  /** In milliseconds. */
  refetchInterval?: number | false
  staleTime?: number
  refetchOnWindowFocus?: boolean
}

export type SottoQuery<Result> = UseQueryResult<Result, SottoError> & { progress: Progress | undefined }

/** The SDK already tries each node again, and a local chain needs no network. */
export const QUERY_DEFAULTS = { retry: false, networkMode: 'always', queryKeyHashFn: hashFn } as const

/** Reads through any of the worker's actions. It reads again after each mutation. */
export function useSottoQuery<Name extends ActionName>(
  action: Name,
  parameters: ActionParameters<Name>,
  options: SottoQueryOptions = {},
): SottoQuery<ActionResult<Name>> {
  const { worker } = useSotto()
  const [progress, onProgress] = useState<Progress>()
  const query = useQuery<ActionResult<Name>, SottoError>({
    ...QUERY_DEFAULTS,
    ...options,
    queryKey: ['sotto', worker.id, action, parameters],
    queryFn: ({ signal }) =>
      worker.call(action, parameters, { signal, onProgress }).finally(() => onProgress(undefined)),
  })
  return { ...query, progress }
}
