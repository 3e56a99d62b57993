import type { Asset } from '@sotto/protocol/internal'
import { STANDARDS } from '@sotto/protocol/internal'
import type { TokenParameters } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import { readVault } from './askNodes.js'
import { getStandard } from './getToken.js'

export async function readAsset(context: SottoContext, assetId: bigint): Promise<Asset> {
  const { standard, token, id } = await readVault(context, { functionName: 'assetOf', args: [assetId] })
  return { assetId, standard: STANDARDS[standard]!, token, id }
}

export async function readCurrentAsset(
  context: SottoContext,
  { token, id }: Required<TokenParameters>,
): Promise<Asset> {
  const standard = await getStandard(context, token)
  const args = [{ standard: STANDARDS.indexOf(standard), token, id }] as const
  return { assetId: await readVault(context, { functionName: 'assetIdOf', args }), standard, token, id }
}
