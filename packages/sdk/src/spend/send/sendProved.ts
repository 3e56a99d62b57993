import type { Operation, TaskOptions } from '@sotto/protocol'
import { errors } from '../../base/errors.js'
import type { SottoContext } from '../../client/context.js'
import type { Submission } from '../../ports/submitter.js'
import { submitterOf } from '../../vault/account/accountSubmitter.js'
import { failureOf, loadEntry, provedKey, saveEntry } from '../../wallet/journal.js'
import { updateEntry } from '../../wallet/updateEntry.js'
import { withRows } from '../../wallet/withRows.js'
import { checkRefusal } from './checkRefusal.js'

/** After these the operation may have been sent all the same, so its notes stay reserved. */
const UNCERTAIN = ['RPC_FAILED', 'ABORTED', 'UNEXPECTED', 'RELAYER_UNREACHABLE']

type SendOptions = TaskOptions & {
  /** Set if a refusal, other than the user's, leads to a new attempt on the same first note, so that only one of the two can land. */
  willReplace?: boolean
}

/** Saves a proved operation, and only then sends it, so that no crash can lose track of one that was sent. */
export async function sendProved(
  context: SottoContext,
  { id, operation, willReplace, onProgress, signal }: SendOptions & { id: string; operation: Operation },
): Promise<Submission> {
  const before = await withRows(context, async (rows) => {
    const entry = await loadEntry(rows, id)
    if (entry.failure)
      throw errors.OPERATION_FAILED(`The operation was given up: ${entry.failure.message}`, { id })
    await rows.write(new Map([[provedKey(id), operation]]))
    await saveEntry(rows, { ...entry, proved: true })
    return entry
  })
  onProgress?.({ step: 'submit', message: 'Submitting' })
  let submission: Submission
  try {
    submission = await submitterOf(context).submit({ operation, signal })
  } catch (thrown) {
    const error = await checkRefusal(context, { operation, isOwn: true }, thrown)
    // An earlier sending may be what spent the notes. The next sync tells.
    if (error.code === 'ALREADY_SPENT') return {}
    if (UNCERTAIN.includes(error.code)) throw error
    // This refusal says nothing of an earlier sending. That one may still land.
    const mayLand = before.proved && (!willReplace || error.code === 'USER_REJECTED')
    await updateEntry(
      context,
      id,
      mayLand ? { submission: before.submission ?? {} } : { failure: failureOf(error) },
    )
    throw error
  }
  await updateEntry(context, id, { submission })
  return submission
}

/** Sends a saved operation again, unless its submitter still has it. One operation cannot land twice. */
export async function resend(context: SottoContext, id: string, task: SendOptions): Promise<void> {
  const [entry, operation] = await withRows(context, (rows) =>
    Promise.all([loadEntry(rows, id), rows.get<Operation>(provedKey(id))]),
  )
  if (!operation) return
  const status = entry.submission && (await submitterOf(context).status(entry.submission, task))
  if (status?.state !== 'pending') await sendProved(context, { ...task, id, operation })
}
