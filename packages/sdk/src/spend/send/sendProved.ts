import type { ErrorCode, Operation, TaskOptions } from '@sotto/protocol/internal'
import { hasCode, SottoError } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import type { Ports } from '../../ports/openPorts.js'
import type { Submission } from '../../ports/submitter.js'
import { failureOf, loadEntry, provedKey, saveEntry } from '../../wallet/journal.js'
import { updateEntry } from '../../wallet/updateEntry.js'
import { withRows } from '../../wallet/withRows.js'
import { checkRefusal } from './checkRefusal.js'
import { type PostOptions, post } from './outbox.js'

/** After these the operation may have been sent all the same, so its notes stay reserved. */
export const UNCERTAIN: ErrorCode[] = [
  'RPC_FAILED',
  'ABORTED',
  'UNEXPECTED',
  'RELAYER_UNREACHABLE',
  'REHEARSAL_ENDED',
]

type SendOptions = TaskOptions &
  PostOptions & {
    /** Set if a refusal, other than the user's, leads to a new attempt on the same first note, so that only one of the two can land. */
    willReplace?: boolean
    /** Called as the operation is handed over. */
    onPosting?(): void
  }

/** Saves a proved operation, and only then sends it, so that no crash can lose track of one that was sent. */
export async function sendProved(
  ports: Ports,
  {
    id,
    operation,
    willReplace,
    isOneOfMany,
    onPosting,
    onProgress,
    signal,
  }: SendOptions & { id: string; operation: Operation },
): Promise<Submission> {
  const before = await withRows(ports, async (rows) => {
    const entry = await loadEntry(rows, id)
    if (entry.failure)
      throw errors.OPERATION_FAILED(`The operation was given up: ${entry.failure.message}`, { id })
    await saveEntry(rows, { ...entry, proved: true }, new Map([[provedKey(id), operation]]))
    return entry
  })
  onProgress?.({ step: 'submit', message: 'Submitting' })
  let submission: Submission
  try {
    onPosting?.()
    submission = await post(ports, operation, { signal, isOneOfMany })
  } catch (thrown) {
    const error = await checkRefusal(ports, { operation, isOwn: true }, thrown)
    // An earlier sending may be what spent the notes. The next sync tells.
    if (hasCode(error, 'ALREADY_SPENT')) return {}
    if (hasCode(error, 'UNEXPECTED')) {
      const hint =
        'The operation may have been sent, so its notes stay reserved. Repeat the payment to send it again, or cancel it.'
      throw new SottoError({
        ...error,
        message: error.message,
        hint,
        facts: { ...error.facts, id },
        cause: error.cause,
      })
    }
    if (hasCode(error, ...UNCERTAIN)) throw error
    // This refusal says nothing of an earlier sending. That one may still land.
    const mayLand = before.proved && (!willReplace || hasCode(error, 'USER_REJECTED'))
    const isBound = operation.submitter === ports.ownAccount?.address
    await updateEntry(
      ports,
      id,
      mayLand
        ? { submission: before.submission ?? {} }
        : { failure: failureOf(error), isVoid: !before.proved && isBound },
    )
    throw error
  }
  await updateEntry(ports, id, { submission })
  return submission
}

/** Sends a saved operation again, unless its submitter still has it. One operation cannot land twice. */
export async function resend(ports: Ports, id: string, task: SendOptions): Promise<void> {
  const [entry, operation] = await withRows(ports, (rows) =>
    Promise.all([loadEntry(rows, id), rows.get<Operation>(provedKey(id))]),
  )
  if (!operation) return
  const status = entry.submission && (await ports.submitter.status(entry.submission, task))
  if (status?.state !== 'pending') await sendProved(ports, { ...task, id, operation })
}
