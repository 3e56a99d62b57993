import type { ErrorCode } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import { sleep } from '../../base/sleep.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import { DEFAULT_TIMEOUT } from '../../base/waitOptions.js'
import type { Ports } from '../../ports/openPorts.js'
import { failureOf, loadEntry } from '../../wallet/journal.js'
import type { Outcome } from '../../wallet/status.js'
import { outcomeOf, spendOf } from '../../wallet/status.js'
import { updateEntry } from '../../wallet/updateEntry.js'
import { recall, withWallet } from '../../wallet/withWallet.js'
import type { Moved } from '../readMoved.js'
import { readMoved } from '../readMoved.js'
import { resend } from './sendProved.js'

/** Looks at the chain between questions to the submitter. */
const POLLS_PER_STATUS = 3
/** Answers of "unknown" before a dropped operation is sent again, which happens once. */
const UNKNOWN_BEFORE_RESEND = 5
const PASSING: ErrorCode[] = ['RPC_FAILED', 'SOURCE_INCOMPLETE']

/** Watches the pool's records until a journal entry is no longer pending. */
export async function awaitOutcome(
  ports: Ports,
  id: string,
  { timeout = DEFAULT_TIMEOUT, onProgress, signal }: WaitOptions,
): Promise<{ outcome: Exclude<Outcome, { status: 'pending' }>; moved?: Moved }> {
  const { pollingInterval } = ports.pool.deployment
  const giveUp = Date.now() + timeout
  onProgress?.({ step: 'wait', message: 'Waiting for the chain' })
  for (let poll = 1, unknown = 0; ; poll++) {
    const look = await tryCatch(
      withWallet(ports, { signal }, async (wallet) => {
        const entry =
          wallet.journal.find((candidate) => candidate.id === id) ?? (await loadEntry(wallet.rows, id))
        if (entry.isPast) await recall(wallet, [entry])
        const outcome = outcomeOf(wallet, entry)
        const spend = outcome.status === 'settled' && spendOf(wallet, entry)
        return { entry, outcome, moved: spend ? await readMoved(wallet, spend, entry) : undefined }
      }),
    )
    if (!look.ok && !hasCode(look.error, ...PASSING)) throw look.error
    const { entry, outcome, moved } = look.ok ? look.value : {}
    if (outcome && outcome.status !== 'pending') return { outcome, moved }

    if (entry?.submission && !outcome?.txHash && poll % POLLS_PER_STATUS === 0) {
      const status = await tryCatch(ports.submitter.status(entry.submission, { signal }))
      if (status.ok && status.value.state === 'failed') {
        await updateEntry(ports, id, { failure: failureOf(errors.OPERATION_FAILED(status.value.reason)) })
        continue
      }
      // A wallet that signs by itself would ask its user again, and a multisig's hash is never known.
      const isSilent = !ports.ownAccount || ports.ownAccount.type === 'local'
      if (status.ok && status.value.state === 'unknown' && ++unknown === UNKNOWN_BEFORE_RESEND && isSilent)
        await tryCatch(resend(ports, id, { signal }))
    }
    if (Date.now() >= giveUp)
      throw errors.WAIT_TIMEOUT(`Operation ${id} is still pending after ${timeout / 1000} s.`, {
        id,
        txHash: entry?.submission?.txHash,
      })
    await sleep(pollingInterval, signal)
  }
}
