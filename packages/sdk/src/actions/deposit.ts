import type { WaitOptions } from '../base/waitOptions.js'
import type { AcceptOptions } from '../base/warnings.js'
import { runInParts } from '../deposit/depositParts.js'
import { tellOfGovernance } from '../deposit/governance.js'
import type { SottoContext } from '../ports/context.js'
import type { Deposited } from '../vault/account/waitForDeposit.js'
import type { PlanDepositParameters } from './planDeposit.js'
import { planDeposit } from './planDeposit.js'

export type DepositParameters = PlanDepositParameters & WaitOptions & AcceptOptions

/**
 * Moves tokens from the client's account into private notes, approving the vault if need be. The account and amount are
 * public. A repeat of a call that crashed or threw in the last 24 hours takes up the same deposit, and says `resumed`.
 */
export async function deposit(
  context: SottoContext,
  parameters: DepositParameters,
): Promise<Deposited & { resumed?: true }> {
  const plan = await planDeposit(context, parameters)
  tellOfGovernance(context, plan)
  const { txHash, blockNumber, amount, resumed } = await runInParts(context, plan, parameters)
  return { txHash, blockNumber, credited: amount, ...(resumed && { resumed }) }
}
