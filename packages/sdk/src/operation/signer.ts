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

export const keysSigner = (keys: SpendingKeys, { approve }: KeysSignerOptions = {}): Signer => ({
  async sign(given) {
    // The caller keeps its own copy, and could change it while a person reads the review.
    const unsigned = structuredClone(given)
    const review = reviewOperation(keys, unsigned)
    const hashes = statementsOf(keys, unsigned).map((statement) => circuitHashOf(statementWords(statement)))
    if (approve && !(await approve(review))) throw errors.USER_REJECTED('The operation was not approved.')
    return hashes.map((hash) => signMessage(keys.spendKey, hash))
  },
})
