import type { Progress, SottoError } from '@sotto/sdk'
import { type UseMutationResult, useMutation, useQueryClient } from '@tanstack/react-query'
import { useRef, useState } from 'react'
import { deepEqual } from 'wagmi'
import type { ActionName, ActionParameters, ActionResult } from './actions.js'
import { useSotto } from './SottoProvider.js'

export type SottoMutation<Name extends ActionName> = UseMutationResult<
  ActionResult<Name>,
  SottoError,
  ActionParameters<Name>
> & {
  progress: Progress | undefined
  /** Ends the call with `ABORTED`. An operation that has been submitted may land all the same. */
  cancel(): void
}

/** Runs any of the worker's actions, with progress and cancel. The same call made again while it runs, as by a double click, joins it. */
export function useSottoMutation<Name extends ActionName>(action: Name): SottoMutation<Name> {
  const { worker } = useSotto()
  const queries = useQueryClient()
  const [progress, onProgress] = useState<Progress>()
  const controller = useRef<AbortController>(undefined)
  const running = useRef<{ worker: number; parameters: object; result: Promise<ActionResult<Name>> }>(
    undefined,
  )
  const mutation = useMutation<ActionResult<Name>, SottoError, ActionParameters<Name>>({
    mutationKey: ['sotto', worker.id, action],
    // Whatever the app's defaults: a payment is never queued or repeated unasked, and its inputs are not kept.
    retry: false,
    networkMode: 'always',
    gcTime: 0,
    mutationFn(parameters) {
      const earlier = running.current
      if (earlier?.worker === worker.id && deepEqual(earlier.parameters, parameters)) return earlier.result
      controller.current = new AbortController()
      const result = worker
        .call(action, parameters, { onProgress, signal: controller.current.signal })
        .finally(() => {
          if (running.current?.result === result) running.current = undefined
        })
      running.current = { worker: worker.id, parameters, result }
      return result
    },
    onSettled() {
      onProgress(undefined)
      void queries.invalidateQueries({ queryKey: ['sotto', worker.id] })
    },
  })
  return { ...mutation, progress, cancel: () => controller.current?.abort() }
}
