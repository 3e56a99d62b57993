import type { Asset, TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../../client/context.js'
import type { Quote, QuoteParameters } from '../../ports/submitter.js'
import { submitterOf } from '../../vault/account/accountSubmitter.js'
import { checkDeployment } from '../../vault/checkDeployment.js'
import { readWithdrawalBps } from './costs.js'

/** What the vault and the submitter charge for moving one asset. */
export type Terms = {
  asset: Asset
  bps: bigint
  quote(parameters: Omit<QuoteParameters, 'deployment' | 'asset'>): Promise<Quote>
}

/** `worth` is what the user set out to move. Where it is known, fees are judged by it, not by the notes that a merge holds. */
export async function readTerms(
  context: SottoContext,
  asset: Asset,
  { onProgress, signal, worth }: TaskOptions & { worth?: bigint },
): Promise<Terms> {
  const deployment = await checkDeployment(context)
  return {
    asset,
    bps: await readWithdrawalBps(context, asset),
    quote: (parameters) =>
      submitterOf(context).quote({
        ...parameters,
        amount: worth || parameters.amount,
        deployment,
        asset,
        onProgress,
        signal,
      }),
  }
}
