import { policyIdOf, shapeFor, shapeOf } from '@sotto/protocol/internal'
import { errors } from '../../../base/errors.js'
import type { SottoContext } from '../../../ports/context.js'
import type { Submitter } from '../../../ports/submitter.js'
import { dutiesOf, type Swap } from './swap.js'

/** Quotes one duty's joinsplit with the cost of all the others, going by their legs where they are not in yet. */
export function feeSubmitter({ submitter }: SottoContext, { terms, parts }: Swap, payer: number): Submitter {
  if (!submitter?.sharing)
    throw errors.INVALID_ARGUMENT('`payFee` needs a client that sends through a relayer.')
  const others = dutiesOf(terms).flatMap(({ assetId, legs }, i) => {
    const part = parts[i]
    const shape =
      (part && shapeOf(part.body)) ??
      shapeFor(policyIdOf(assetId) === 0 ? 'open' : 'regulated', 2, legs.length + 1)
    return i === payer || !shape ? [] : { shape, payouts: part?.payouts.length ?? 0 }
  })
  return submitter.sharing(others)
}
