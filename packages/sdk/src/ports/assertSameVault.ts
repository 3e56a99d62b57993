import type { Domain, ErrorFactory } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import type { SottoContext } from './context.js'

/** Refuses an operation, a link or a file that was made for another vault. */
export async function assertSameVault(
  context: SottoContext,
  { chainId, vault }: Domain,
  refusal: ErrorFactory = errors.WRONG_CHAIN,
): Promise<void> {
  const here = (await context.openPool(context)).deployment
  if (chainId !== here.chainId || vault.toLowerCase() !== here.vault.toLowerCase())
    throw refusal(
      `It is for the vault ${vault} on chain ${chainId}, not ${here.vault} on chain ${here.chainId}.`,
      { chainId, vault },
    )
}
