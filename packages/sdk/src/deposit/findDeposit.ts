import { toHex } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import { tryCatch } from '../base/explain/explainError.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { Ports } from '../ports/openPorts.js'
import type { PoolHead } from '../ports/pool.js'
import type { Source } from '../ports/source.js'
import { totalOf } from '../spend/plan/selectNotes.js'
import type { Deposited } from '../vault/account/waitForDeposit.js'
import { checkPage } from '../wallet/sync/checkPage.js'
import { vaultStart } from '../wallet/sync/checkpoints.js'

type Sought = Pick<DepositPlan, 'notes' | 'start'>

export type FoundDeposit = Deposited & { isConfirmed: boolean }

async function search(
  ports: Ports,
  source: Source,
  { notes, start }: Sought,
  head: PoolHead,
  signal?: AbortSignal,
): Promise<Deposited | undefined> {
  const ciphertexts = new Set(notes.map(({ ciphertext }) => ciphertext))
  const range = {
    vault: ports.pool.deployment.vault,
    fromBlock: start.block + 1n,
    toBlock: head.block,
    signal,
  }
  let at = start
  let found: Deposited | undefined
  for await (const page of source.records(range)) {
    const { records, digest } = checkPage(at, page)
    for (const { deposits, txHash, blockNumber } of records) {
      const own = deposits.filter((deposit) => ciphertexts.has(toHex(deposit.ciphertext)))
      if (own.length > 0) found ??= { txHash, blockNumber, credited: totalOf(own) }
    }
    at = {
      block: page.toBlock,
      digest,
      size: records.reduce((size, { leaves }) => size + leaves.length, at.size),
    }
  }
  if (at.digest !== head.digest) throw errors.SOURCE_INCOMPLETE()
  return found
}

/** Looks for a deposit's notes in the records. That they are absent is believed only if the records add up to the digest. */
export async function findDeposit(
  ports: Ports,
  sought: Sought,
  signal?: AbortSignal,
): Promise<FoundDeposit | undefined> {
  const { pool, sources } = ports
  const head = await pool.head()
  if (head.digest === sought.start.digest) return undefined
  // After a reorganisation that reached below the plan's start, only the vault's own start is sure.
  const { block, digest } = vaultStart(pool.deployment)
  let failure: unknown
  for (const start of [sought.start, { block, digest, size: 0 }])
    for (const source of sources) {
      const result = await tryCatch(search(ports, source, { ...sought, start }, head, signal))
      signal?.throwIfAborted()
      if (!result.ok) failure = result.error
      else
        return (
          result.value && {
            ...result.value,
            isConfirmed: head.block - result.value.blockNumber + 1n >= pool.deployment.confirmations,
          }
        )
    }
  throw failure
}
