import type { Domain, ErrorFactory } from '@sotto/protocol'
import { checkDeployment } from '../chain/checkDeployment.js'
import type { SottoContext } from '../client/context.js'

export async function assertSameVault(
  context: SottoContext,
  { chainId, vault }: Domain,
  refusal: ErrorFactory,
): Promise<void> {
  const here = await checkDeployment(context)
  if (chainId !== here.chainId || vault.toLowerCase() !== here.vault.toLowerCase())
    throw refusal(
      `It is for the vault ${vault} on chain ${chainId}, not ${here.vault} on chain ${here.chainId}.`,
    )
}
