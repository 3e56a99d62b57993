import { errors } from '../base/errors.js'
import { tryCatch } from '../base/explain/explainError.js'
import { sleep } from '../base/sleep.js'
import type { SottoContext } from '../client/context.js'
import { resend } from '../spend/send/sendProved.js'
import { submitterOf } from '../vault/account/accountSubmitter.js'
import type { WaitOptions } from '../vault/account/sendCall.js'
import { DEFAULT_TIMEOUT } from '../vault/account/waitForReceipt.js'
import { checkDeployment } from '../vault/checkDeployment.js'
import { failureOf } from '../wallet/journal.js'
import { type Outcome, outcomeOf } from '../wallet/status.js'
import { updateEntry } from '../wallet/updateEntry.js'
import { withWallet } from '../wallet/withWallet.js'

/** Looks at the chain between questions to the submitter. */
const POLLS_PER_STATUS = 3
/** Answers of "unknown" before a dropped operation is sent again, which happens once. */
const UNKNOWN_BEFORE_RESEND = 5
const PASSING = ['RPC_FAILED', 'SOURCE_INCOMPLETE']

export type WaitForOperationParameters = WaitOptions & { id?: string }

/**
 * Waits until an operation has settled, failed, expired or been replaced, and throws WAIT_TIMEOUT if it is still
 * pending. It watches the vault's records rather than a transaction, so a replaced transaction, a multisig's
 * hash or a relayer's batch makes no difference, and no node learns which operation it waits for.
 */
export async function waitForOperation(
  context: SottoContext,
  { id, timeout = DEFAULT_TIMEOUT, onProgress, signal }: WaitForOperationParameters,
): Promise<Exclude<Outcome, { status: 'pending' }>> {
  if (id === undefined) throw errors.UNKNOWN_OPERATION()
  const { pollingInterval } = await checkDeployment(context)
  const giveUp = Date.now() + timeout
  onProgress?.({ step: 'wait', message: 'Waiting for the chain' })
  for (let poll = 1, unknown = 0; ; poll++) {
    const look = await tryCatch(
      withWallet(context, { signal }, (wallet) => {
        const entry = wallet.journal.find((candidate) => candidate.id === id)
        if (!entry) throw errors.UNKNOWN_OPERATION()
        return { entry, outcome: outcomeOf(wallet, entry) }
      }),
    )
    if (!look.ok && !PASSING.includes(look.error.code)) throw look.error
    const { entry, outcome } = look.ok ? look.value : {}
    if (outcome && outcome.status !== 'pending') return outcome

    if (entry?.submission && !outcome?.txHash && poll % POLLS_PER_STATUS === 0) {
      const status = await tryCatch(submitterOf(context).status(entry.submission, { signal }))
      if (status.ok && status.value.state === 'failed') {
        await updateEntry(context, id, { failure: failureOf(errors.OPERATION_FAILED(status.value.reason)) })
        continue
      }
      // A wallet that signs by itself would ask its user again, and a multisig's hash is never known.
      const isSilent = context.submitter !== undefined || context.client.account?.type === 'local'
      if (status.ok && status.value.state === 'unknown' && ++unknown === UNKNOWN_BEFORE_RESEND && isSilent)
        await tryCatch(resend(context, id, { signal }))
    }
    if (Date.now() >= giveUp)
      throw errors.WAIT_TIMEOUT(`Operation ${id} is still pending after ${timeout / 1000} s.`, {
        id,
        txHash: entry?.submission?.txHash,
      })
    await sleep(pollingInterval, signal)
  }
}
