import { type Address, getAddress } from 'viem'
import { getTransactionCount } from 'viem/actions'
import { errors } from '../../base/errors.js'
import type { Mutex } from '../../base/mutex.js'
import { createMutex } from '../../base/mutex.js'
import type { SottoContext } from '../../ports/context.js'
import { publicAccountOf } from '../../ports/context.js'
import { askNodes } from '../../vault/askNodes.js'

const turns = new Map<Address, Mutex>()

export const nonceOf = (context: SottoContext, blockTag: 'pending' | 'latest'): Promise<number> =>
  askNodes(context, (node) =>
    getTransactionCount(node, { address: publicAccountOf(context).address, blockTag }),
  )

/** The account's next nonce. It refuses while a transaction is pending, which may be this very change. */
export async function settledNonce(context: SottoContext): Promise<number> {
  const { address } = publicAccountOf(context)
  const [pending, latest] = [await nonceOf(context, 'pending'), await nonceOf(context, 'latest')]
  if (pending <= latest) return latest
  throw errors.WAIT_TIMEOUT(
    `An earlier transaction of ${address} has not been mined yet, and it may be this very change.`,
    {},
    { hint: 'Wait for it, and then try again. Nothing was sent now.' },
  )
}

/** Runs the changes to one contract one at a time, so that a double click finds the first one's work done. */
export function inTurn<T>(contract: Address, work: () => Promise<T>): Promise<T> {
  const key = getAddress(contract)
  if (!turns.has(key)) turns.set(key, createMutex())
  return turns.get(key)!(work)
}
