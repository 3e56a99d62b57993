import type { Progress, SottoError } from '@sotto/sdk'
import { type UseMutationResult, useMutation, useQueryClient } from '@tanstack/react-query'
import { useRef, useState } from 'react'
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

/** Runs any of the worker's actions, with progress and cancel. */
export function useSottoMutation<Name extends ActionName>(action: Name): SottoMutation<Name> {
  const { worker } = useSotto()
  const queries = useQueryClient()
  const [progress, onProgress] = useState<Progress>()
  const controller = useRef<AbortController>(undefined)
  const mutation = useMutation<ActionResult<Name>, SottoError, ActionParameters<Name>>({
    mutationKey: ['sotto', worker.id, action],
    // Whatever the app's defaults: a payment is never queued or repeated unasked, and its inputs are not kept.
    retry: false,
    networkMode: 'always',
    gcTime: 0,
    mutationFn(parameters) {
      controller.current = new AbortController()
      return worker.call(action, parameters, { onProgress, signal: controller.current.signal })
    },
    onSettled() {
      onProgress(undefined)
      void queries.invalidateQueries({ queryKey: ['sotto', worker.id] })
    },
  })
  return { ...mutation, progress, cancel: () => controller.current?.abort() }
}
