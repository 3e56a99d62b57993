import type { SpendPlan } from '@sotto/sdk'
import { getToken, NATIVE, type SottoContext } from '@sotto/sdk'
import { formatEther } from 'viem'
import { getGasPrice } from 'viem/actions'
import { countOf, type Denomination, moneyOf } from '../../format.js'
import type { Fact } from './review.js'

/** Round figures for a preview. The exact gas needs the proof, and the account's own wallet shows it. */
export const TYPICAL_GAS = { deposit: 220_000n, transfer: 440_000n, wide: 700_000n, listUpdate: 120_000n }

export async function gasCost(context: SottoContext, gas: bigint): Promise<Fact> {
  const { symbol } = await getToken(context, { token: NATIVE })
  const cost = Number(formatEther(gas * (await getGasPrice(context.publicClient))))
  return [
    'Network fee',
    `About ${cost.toLocaleString('en-US', { maximumSignificantDigits: 2 })} ${symbol}, from your account`,
  ]
}

export async function spendCosts(
  context: SottoContext,
  plan: Pick<SpendPlan, 'relayerFee' | 'protocolFee' | 'transactions' | 'last'>,
  token: Denomination,
): Promise<Fact[]> {
  const { relayerFee, protocolFee, transactions, last } = plan
  const gas =
    transactions === 1 && last?.circuit.endsWith('transfer') !== false
      ? TYPICAL_GAS.transfer
      : TYPICAL_GAS.wide * BigInt(transactions)
  const costs: Fact[] = [
    context.submitter
      ? [
          'Relayer fee',
          relayerFee === 0n ? 'None' : `${moneyOf(relayerFee, token)}, or up to a quarter more if gas rises`,
        ]
      : await gasCost(context, gas),
  ]
  if (!context.submitter && relayerFee > 0n)
    costs.push(['Relayer fee', `${moneyOf(relayerFee, token)}, which the earlier attempt holds`])
  if (protocolFee > 0n) costs.push(['Vault fee', moneyOf(protocolFee, token)])
  if (transactions > 1)
    costs.push([
      'Extra steps',
      `Your balance is in many small parts, which are joined first in ${countOf(transactions - 1, 'step')}. The fees count those.`,
    ])
  return costs
}
