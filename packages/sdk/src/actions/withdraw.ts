import type { SottoContext } from '../client/context.js'
import type { SpendOptions, Withdrawal } from '../spend/request.js'
import type { Settled } from '../spend/send/settle.js'
import type { WaitOptions } from '../vault/account/sendCall.js'
import type { TokenParameters } from '../vault/getToken.js'
import { spend } from './spend.js'

export type WithdrawParameters = TokenParameters & Withdrawal & SpendOptions & WaitOptions

/** Pays a public address out of the vault. It gets `amount`, and fees come on top. The token, amount and address are public. */
export function withdraw(
  context: SottoContext,
  { to, amount, ...rest }: WithdrawParameters,
): Promise<Settled> {
  return spend(context, { ...rest, payouts: [{ to, amount }] })
}
