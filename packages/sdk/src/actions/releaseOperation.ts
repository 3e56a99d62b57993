import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { failureOf } from '../wallet/journal.js'
import { updateEntry } from '../wallet/updateEntry.js'

/**
 * Frees an operation's notes in this wallet, at no cost. That does not stop someone who holds the signed operation
 * from landing it before its deadline: `cancelOperation` does.
 */
export async function releaseOperation(context: SottoContext, { id }: { id: string }): Promise<void> {
  return updateEntry(await openPorts(context), id, {
    failure: failureOf(errors.OPERATION_FAILED('It was released.')),
    awaited: false,
  })
}
