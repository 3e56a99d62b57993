import type { ViewingKeys } from '@sotto/protocol/internal'
import {
  circuitHashOf,
  type Signature,
  type SpendingKeys,
  signMessage,
  statementWords,
} from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import { statementsOf, type UnsignedOperation } from './draft.js'
import { type OperationReview, reviewOperation } from './reviewOperation.js'

/** Holds the spend key. It is given whole operations, never a bare hash, and returns one signature for each draft. */
export type Signer = { sign(unsigned: UnsignedOperation): Promise<Signature[]> }

export type KeysSignerOptions = {
  /** Shown what is about to be signed. Answering false declines. */
  approve?: (review: OperationReview) => boolean | Promise<boolean>
}

/**
 * Checks an operation as `reviewOperation` does, and gives the hash that the spend key signs for each draft, in order.
 * A Signer calls it on the device that holds the key, since a hash from elsewhere could stand for any payment.
 */
export function prepareSigning(
  keys: ViewingKeys,
  given: UnsignedOperation,
): { review: OperationReview; hashes: bigint[] } {
  // The caller keeps its own copy, and could change it while a person reads the review.
  const unsigned = structuredClone(given)
  const review = reviewOperation(keys, unsigned)
  return {
    review,
    hashes: statementsOf(keys, unsigned).map((statement) => circuitHashOf(statementWords(statement))),
  }
}

/** Signs one of `prepareSigning`'s hashes, as the circuits check it: EdDSA on Baby Jubjub with Poseidon. */
export const signHash = ({ spendKey }: Pick<SpendingKeys, 'spendKey'>, hash: bigint): Signature =>
  signMessage(spendKey, hash)

export const keysSigner = (keys: SpendingKeys, { approve }: KeysSignerOptions = {}): Signer => ({
  async sign(unsigned) {
    const { review, hashes } = prepareSigning(keys, unsigned)
    if (approve && !(await approve(review))) throw errors.USER_REJECTED('The operation was not approved.')
    return hashes.map((hash) => signHash(keys, hash))
  },
})
