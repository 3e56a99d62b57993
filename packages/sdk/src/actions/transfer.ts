import type { SottoContext } from '../client/context.js'
import type { Payment, SpendOptions } from '../spend/request.js'
import type { Settled } from '../spend/send/settle.js'
import type { WaitOptions } from '../vault/account/sendCall.js'
import type { TokenParameters } from '../vault/getToken.js'
import { spend } from './spend.js'

export type TransferParameters = TokenParameters & Payment & SpendOptions & WaitOptions

/** Pays a Sotto address, and waits until the payment has settled. The chain shows no party and no amount. */
export function transfer(context: SottoContext, parameters: TransferParameters): Promise<Settled> {
  const { to, amount, memo, document, data, showSender, ...rest } = parameters
  return spend(context, { ...rest, payments: [{ to, amount, memo, document, data, showSender }] })
}
