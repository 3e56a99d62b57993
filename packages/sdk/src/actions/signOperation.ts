import type { SignedOperation, UnsignedOperation } from '../operation/draft.js'
import type { SottoContext } from '../ports/context.js'
import { endIfRehearsal, signerOf } from '../ports/context.js'

/** Needs no node, so `{ signer: keysSigner(keys) }` serves as the client on a machine that is offline. */
export async function signOperation(
  context: Pick<SottoContext, 'signer' | 'isRehearsal'>,
  unsigned: UnsignedOperation,
): Promise<SignedOperation> {
  endIfRehearsal(context)
  return { ...unsigned, signatures: await signerOf(context).sign(unsigned) }
}
