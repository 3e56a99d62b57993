import type { Hex, TaskOptions } from '@sotto/protocol/internal'
import { randomBytes, toHex } from '@sotto/protocol/internal'
import { sha256, stringToBytes } from 'viem'
import { tryCatch } from '../../base/explain/explainError.js'
import type { SottoContext } from '../../ports/context.js'
import { viewingKeysOf } from '../../ports/context.js'
import { openPortsToSpend } from '../../ports/openPorts.js'
import { keyTagOf } from '../../wallet/changeSeed.js'
import { RESUME_WITHIN, released, saveEntry } from '../../wallet/journal.js'
import { spendOfKey } from '../../wallet/outgoing.js'
import type { Rows } from '../../wallet/rows.js'
import { sortNotes } from '../../wallet/status.js'
import { withRows } from '../../wallet/withRows.js'
import { withWallet } from '../../wallet/withWallet.js'

type Landed = { txHash: Hex; blockNumber: bigint; resumed?: true }

type Unreported = { version: 1; key: string; createdAt: number; owner?: string | undefined }

/**
 * Gives `work` an idempotency key that stays the same for a repeat of `identity`, until one call has returned. An
 * adapter's call differs at each attempt, so the journal alone cannot tell that it is a repeat.
 */
export async function untilReported(
  context: SottoContext,
  identity: string,
  task: TaskOptions,
  work: (key: string) => Promise<Landed>,
): Promise<Landed> {
  const ports = await openPortsToSpend(context)
  const table = `unreported/${sha256(stringToBytes(identity)).slice(2, 34)}`
  const save = (rows: Rows, key: string, row?: Unreported): Promise<void> =>
    rows.write(new Map([[`${table}/${key.slice(-16)}`, row]]), { durable: true })

  const row = await withWallet(ports, task, async (wallet) => {
    const fresh: Unreported = { version: 1, key: `adapter/${toHex(randomBytes(16))}`, createdAt: Date.now() }
    let taken = fresh
    for await (const [, saved] of wallet.rows.table<Unreported>(table))
      if (
        saved &&
        Date.now() - saved.createdAt < RESUME_WITHIN &&
        !(saved.owner && (await ports.store.isAlive(saved.owner)))
      )
        taken = saved
    await save(wallet.rows, taken.key, { ...taken, owner: ports.store.owner })
    // The new attempt then spends the same first note, so that only one of the two can land.
    const keyTag = keyTagOf(viewingKeysOf(ports).ovk, taken.key)
    for (const entry of sortNotes(wallet).inFlight.filter((each) => each.keyTag === keyTag))
      await saveEntry(wallet.rows, released(entry))
    return { ...taken, keyTag, isRepeat: taken !== fresh }
  })
  const { key, keyTag } = row
  const findLanded = (): Promise<Landed | undefined> =>
    withWallet(ports, {}, async (wallet) => {
      const spend = await spendOfKey(wallet, keyTag)
      return (
        spend && {
          txHash: spend.txHash,
          blockNumber: spend.blockNumber,
          ...(row.isRepeat && { resumed: true }),
        }
      )
    })
  const result = await tryCatch(
    findLanded().then(
      (earlier) =>
        earlier ?? work(key).catch(async (error: unknown) => (await findLanded()) ?? Promise.reject(error)),
    ),
  )
  await withRows(ports, (rows) =>
    save(rows, key, result.ok ? undefined : { version: 1, key, createdAt: row.createdAt }),
  ).catch(() => undefined)
  if (!result.ok) throw result.error
  return result.value
}
