import { errors } from '../base/errors.js'
import type { SottoContext } from '../client/context.js'
import type { SignedOperation, UnsignedOperation } from '../operation/draft.js'
import type { Signer } from '../operation/signer.js'

export function signerOf({ signer }: Pick<SottoContext, 'signer'>): Signer {
  if (!signer) throw errors.MISSING_KEYS('A watch-only wallet cannot sign.')
  return signer
}

/** Needs no node, so `{ signer: keysSigner(keys) }` serves as the client on a machine that is offline. */
export async function signOperation(
  context: Pick<SottoContext, 'signer'>,
  unsigned: UnsignedOperation,
): Promise<SignedOperation> {
  return { ...unsigned, signatures: await signerOf(context).sign(unsigned) }
}
