import type { TokenParameters } from '../base/token.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import type { Payment, SpendOptions } from '../spend/request.js'
import type { Settled } from '../spend/send/settle.js'
import { spend } from './spend.js'

export type TransferParameters = TokenParameters & Payment & SpendOptions & WaitOptions

/** Pays a Sotto address, and waits until the payment has settled. The chain shows no party and no amount. */
export function transfer(context: SottoContext, parameters: TransferParameters): Promise<Settled> {
  const { to, amount, memo, document, data, showSender, ...rest } = parameters
  return spend(context, { ...rest, payments: [{ to, amount, memo, document, data, showSender }] })
}
