import { type Hex, SottoError } from '@sotto/protocol'
import { proveOperation } from '../../actions/proveOperation.js'
import { signOperation } from '../../actions/signOperation.js'
import { waitForOperation } from '../../actions/waitForOperation.js'
import { errors } from '../../base/errors.js'
import { explainError } from '../../base/explain/explainError.js'
import type { SottoContext } from '../../client/context.js'
import type { UnsignedOperation } from '../../operation/draft.js'
import type { WaitOptions } from '../../vault/account/sendCall.js'
import { failureOf } from '../../wallet/journal.js'
import { updateEntry } from '../../wallet/updateEntry.js'
import { sendProved } from './sendProved.js'

export type Settled = {
  txHash: Hex
  blockNumber: bigint
  /** True if an earlier attempt made this payment, and this call only saw it through. */
  resumed: boolean
}

/** Waits for an entry to settle, and throws any other outcome. */
export async function awaitSettled(
  context: SottoContext,
  id: string,
  options: WaitOptions,
): Promise<Omit<Settled, 'resumed'>> {
  const outcome = await waitForOperation(context, { ...options, id })
  if (outcome.status === 'failed') throw new SottoError({ ...outcome.error, facts: { id } })
  if (outcome.status === 'expired') throw errors.OPERATION_EXPIRED(undefined, { id })
  const { txHash, blockNumber } = outcome
  if (outcome.status === 'replaced') throw errors.OPERATION_REPLACED(undefined, { id, txHash })
  return { txHash, blockNumber }
}

/** Does `work` on an entry that this process owns, and then lets go of it. It stays `awaited` unless it settled. */
export async function whileOwned<T>(context: SottoContext, id: string, work: () => Promise<T>): Promise<T> {
  let result: T
  try {
    result = await work()
  } catch (error) {
    await updateEntry(context, id, { owner: undefined }).catch(() => undefined)
    throw explainError(error)
  }
  await updateEntry(context, id, { owner: undefined, awaited: false }).catch(() => undefined)
  return result
}

/** Signs, proves, submits and waits for an operation that this process has just reserved. */
export function settle(
  context: SottoContext,
  unsigned: UnsignedOperation,
  options: WaitOptions,
): Promise<Settled> {
  const { id } = unsigned.drafts[0]!
  return whileOwned(context, id, async () => {
    const { operation } = await signOperation(context, unsigned)
      .then((signed) => proveOperation(context, signed, options))
      .catch(async (error: unknown) => {
        await updateEntry(context, id, { failure: failureOf(explainError(error)) })
        throw error
      })
    await sendProved(context, { ...options, id, operation })
    return { ...(await awaitSettled(context, id, options)), resumed: false }
  })
}
