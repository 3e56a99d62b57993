import type { Operation, SottoError } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { explainError, tryCatch } from '../../base/explain/explainError.js'
import { sleep } from '../../base/sleep.js'
import type { Ports } from '../../ports/openPorts.js'
import { withWallet } from '../../wallet/withWallet.js'

/** A relayer's node may be a block ahead of the wallet's. */
const LOOKS = 3

type RefusedOperation = {
  operation: Operation
  /** Set if the wallet prepared it. The store must then be free. */
  isOwn?: boolean
}

export async function isAnySpent(ports: Ports, joinsplits: Operation['joinsplits']): Promise<boolean> {
  for (const nullifier of joinsplits.flatMap(({ nullifiers }) => nullifiers.filter(Boolean)))
    if (await ports.pool.isSpent(nullifier)) return true
  return false
}

/** The wallet's own notes are looked up in the vault's records, since `isSpent` would tell the node whose they are. */
async function isSpent(ports: Ports, { operation, isOwn }: RefusedOperation): Promise<boolean> {
  const { joinsplits } = operation
  if (!isOwn) return isAnySpent(ports, joinsplits)
  const notes = await withWallet(ports, {}, async ({ find }) => {
    const own = await find.byNullifiers(joinsplits.flatMap(({ nullifiers }) => nullifiers.filter(Boolean)))
    return joinsplits.map(({ nullifiers }) => nullifiers.flatMap((nullifier) => own.get(nullifier) ?? []))
  })
  const others = joinsplits.filter((_, i) => notes[i]!.length === 0)
  return notes.flat().some(({ spent }) => spent) || isAnySpent(ports, others)
}

/**
 * Explains why an operation was refused. A token, an engine or a recipient can revert with the vault's own error,
 * and a relayer can say anything, so ALREADY_SPENT is returned only if the vault bears it out.
 */
export async function checkRefusal(
  ports: Ports,
  refused: RefusedOperation,
  thrown: unknown,
): Promise<SottoError> {
  const error = explainError(thrown)
  if (!hasCode(error, 'ALREADY_SPENT')) return error
  const { pollingInterval } = ports.pool.deployment
  for (let look = 0; look < LOOKS; look++) {
    if (look > 0) await sleep(pollingInterval)
    const spent = await tryCatch(isSpent(ports, refused))
    if (!spent.ok) return errors.RPC_FAILED(`The operation may have landed already. ${spent.error.message}`)
    if (spent.value) return error
  }
  return errors.CONTRACT_REVERTED(
    'The operation was refused as already spent, but the vault shows all its notes unspent.',
    error.facts,
    {
      hint: "The refusal may be the token's, its engine's, a recipient's or the relayer's.",
    },
  )
}

/** Awaits `work` on an operation that is not in the wallet's journal, and throws only checked refusals. */
export const checked = <T>(ports: Ports, operation: Operation, work: Promise<T>): Promise<T> =>
  work.catch(async (thrown: unknown) => {
    throw await checkRefusal(ports, { operation }, thrown)
  })
