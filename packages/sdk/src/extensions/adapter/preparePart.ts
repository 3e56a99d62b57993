import { hasCode } from '@sotto/protocol/internal'
import { mergeNotes } from '../../actions/mergeNotes.js'
import { prepareOperation } from '../../actions/prepareOperation.js'
import { tryCatch } from '../../base/explain/explainError.js'
import type { UnsignedOperation } from '../../operation/draft.js'
import type { SottoContext } from '../../ports/context.js'
import type { Submitter } from '../../ports/submitter.js'
import type { SpendParameters } from '../../spend/request.js'
import { accountSubmitter } from '../../vault/account/accountSubmitter.js'

/** Prepares one joinsplit of a larger operation, merging notes first if it must. It pays a fee only to `submitter`. */
export async function preparePart(
  context: SottoContext,
  parameters: SpendParameters,
  submitter: Submitter = accountSubmitter(context),
): Promise<UnsignedOperation> {
  const prepared = await tryCatch(prepareOperation({ ...context, submitter }, parameters))
  if (prepared.ok) return prepared.value
  if (!hasCode(prepared.error, 'NEEDS_MERGE')) throw prepared.error
  const { token, id, assetId, onProgress, signal } = parameters
  await mergeNotes(context, { token, id, assetId, onProgress, signal })
  return prepareOperation({ ...context, submitter }, parameters)
}
