import { STANDARDS } from '@sotto/protocol/internal'
import { isAddressEqual } from 'viem'
import { shortfallText } from '../base/amount/wordAmounts.js'
import { errors } from '../base/errors.js'
import { hasIds } from '../base/token.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { PreparedDeposit } from '../operation/preparedDeposit.js'
import type { SottoContext } from '../ports/context.js'
import { publicAccountOf } from '../ports/context.js'
import { protocolFee } from '../spend/plan/costs.js'
import { readVault } from '../vault/askNodes.js'
import { assertIdentities } from '../vault/identities.js'
import { readFees } from '../vault/readFees.js'
import { readPublicBalance } from '../vault/readPublicBalance.js'

type Checked = Pick<DepositPlan, 'account' | 'asset' | 'amount' | 'notes'>

export const toPrepared = ({ asset: { standard, token, id }, notes, amount }: Checked): PreparedDeposit => ({
  token: { standard: STANDARDS.indexOf(standard), token, id },
  notes,
  standard,
  total: amount,
})

/** Asks the vault and the token what they would say of a deposit, and returns the protocol's fee on it. */
export async function checkDeposit(
  context: SottoContext,
  deposit: Checked,
  relayerFee = 0n,
): Promise<bigint> {
  const { account, asset, amount, notes } = deposit
  await readVault(context, {
    functionName: 'checkDeposit',
    args: [toPrepared(deposit).token, account, amount],
  })
  const [needed, available] = [amount + relayerFee, await readPublicBalance(context, asset, account)]
  if (available < needed)
    throw errors.INSUFFICIENT_PUBLIC_BALANCE(
      shortfallText(`The account ${account}`, { token: asset.token, needed, available, fees: relayerFee }),
      { needed, available, token: asset.token, id: asset.id },
    )
  if (hasIds(asset)) return 0n
  if (asset.standard === 'erc20') await assertIdentities(context, asset.token, [context.vault])
  const { depositBps } = await readFees(context)
  return notes.reduce((sum, note) => sum + protocolFee(note.amount, depositBps), 0n)
}

/** As `checkDeposit`, and the fees must be within the plan's. */
export async function checkPlannedDeposit(
  context: SottoContext,
  plan: DepositPlan,
  relayerFee = 0n,
): Promise<void> {
  const { account, maxFees, asset } = plan
  const { address } = publicAccountOf(context)
  if (!isAddressEqual(address, account))
    throw errors.PLAN_STALE(
      `The plan deposits from ${account}, and the account is now ${address}. Nothing was sent.`,
      { account: address },
    )
  const fees = relayerFee + (await checkDeposit(context, plan, relayerFee))
  if (fees > maxFees)
    throw errors.PLAN_STALE('The fees have risen above what was approved. Nothing was sent.', {
      fees,
      maxFees,
      token: asset.token,
    })
}
