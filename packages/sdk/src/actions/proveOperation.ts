import type { TaskOptions } from '@sotto/protocol/internal'
import type { ProvedOperation, SignedOperation } from '../operation/draft.js'
import type { SottoContext } from '../ports/context.js'
import { prove } from '../spend/send/prove.js'

/** Proves an operation whose joinsplits are all this wallet's. A full viewing key is enough. */
export async function proveOperation(
  context: SottoContext,
  signed: SignedOperation,
  options: TaskOptions = {},
): Promise<ProvedOperation> {
  return prove(context, signed, options)
}
