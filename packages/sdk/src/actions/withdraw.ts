import type { TokenParameters } from '../base/token.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import type { SpendOptions, Withdrawal } from '../spend/request.js'
import type { Settled } from '../spend/send/settle.js'
import { spend } from './spend.js'

export type WithdrawParameters = TokenParameters & Withdrawal & SpendOptions & WaitOptions

/** Pays a public address out of the vault. It gets `amount`, and fees come on top. The token, amount and address are public. */
export function withdraw(
  context: SottoContext,
  { to, amount, ...rest }: WithdrawParameters,
): Promise<Settled> {
  return spend(context, { ...rest, payouts: [{ to, amount }] })
}
