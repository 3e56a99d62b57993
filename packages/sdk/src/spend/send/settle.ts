import type { TaskOptions } from '@sotto/protocol'
import { type Hex, SottoError } from '@sotto/protocol'
import { errors } from '../../base/errors.js'
import { explainError } from '../../base/explain/explainError.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { ProvedOperation, UnsignedOperation } from '../../operation/draft.js'
import { endIfRehearsal, signerOf } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import { failureOf } from '../../wallet/journal.js'
import { updateEntry } from '../../wallet/updateEntry.js'
import type { Moved } from '../readMoved.js'
import { awaitOutcome } from './awaitOutcome.js'
import { prove } from './prove.js'
import { sendProved } from './sendProved.js'

export type Settled = {
  txHash: Hex
  blockNumber: bigint
  /** True if an earlier attempt made this payment, and this call only saw it through. */
  resumed: boolean
}

/** A settled payment, with what it moved. */
export type Done = Moved & Settled

export const toSettled = ({ txHash, blockNumber, resumed }: Done): Settled => ({
  txHash,
  blockNumber,
  resumed,
})

/** Waits for an entry to settle, and throws any other outcome. */
export async function awaitSettled(ports: Ports, id: string, options: WaitOptions): Promise<Moved> {
  const { outcome, moved } = await awaitOutcome(ports, id, options)
  if (outcome.status === 'failed') throw new SottoError({ ...outcome.error, facts: { id } })
  if (outcome.status === 'expired') throw errors.OPERATION_EXPIRED(undefined, { id })
  if (outcome.status === 'replaced')
    throw errors.OPERATION_REPLACED(undefined, { id, txHash: outcome.txHash })
  return moved!
}

/** Does `work` on an entry that this process owns, and then lets go of it. It stays `awaited` unless it settled. */
export async function whileOwned<T>(ports: Ports, id: string, work: () => Promise<T>): Promise<T> {
  let result: T
  try {
    result = await work()
  } catch (error) {
    await updateEntry(ports, id, { owner: undefined }).catch(() => undefined)
    throw explainError(error)
  }
  await updateEntry(ports, id, { owner: undefined, awaited: false }).catch(() => undefined)
  return result
}

export async function signAndProve(
  ports: Ports,
  unsigned: UnsignedOperation,
  task: TaskOptions,
): Promise<ProvedOperation> {
  endIfRehearsal(ports)
  return prove(ports, { ...unsigned, signatures: await signerOf(ports).sign(unsigned) }, task)
}

/** Signs, proves, submits and waits for an operation that this process has just reserved. */
export function settle(ports: Ports, unsigned: UnsignedOperation, options: WaitOptions): Promise<Done> {
  const { id } = unsigned.drafts[0]!
  return whileOwned(ports, id, async () => {
    const { operation } = await signAndProve(ports, unsigned, options).catch(async (error: unknown) => {
      await updateEntry(ports, id, { failure: failureOf(explainError(error)), isVoid: true })
      throw error
    })
    await sendProved(ports, { ...options, id, operation })
    return { ...(await awaitSettled(ports, id, options)), resumed: false }
  })
}
