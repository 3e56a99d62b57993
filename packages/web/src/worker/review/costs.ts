import { getToken, NATIVE, type SottoContext, type SpendEstimate } from '@sotto/sdk'
import { formatEther } from 'viem'
import { getGasPrice } from 'viem/actions'
import { type Denomination, moneyOf } from '../../format.js'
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

/** Gas prices move between the review and the proof. Beyond this the payment stops, and asks again. */
export const feeCeiling = (quoted: bigint): bigint => quoted + quoted / 4n

export async function spendCosts(
  context: SottoContext,
  estimate: SpendEstimate,
  token: Denomination,
): Promise<Fact[]> {
  const { relayerFee, protocolFee, circuit, mergesFirst } = estimate
  const costs: Fact[] = [
    context.submitter
      ? [
          'Relayer fee',
          relayerFee === 0n ? 'None' : `${moneyOf(relayerFee, token)}, or up to a quarter more if gas rises`,
        ]
      : await gasCost(context, circuit.endsWith('transfer') ? TYPICAL_GAS.transfer : TYPICAL_GAS.wide),
  ]
  if (protocolFee > 0n) costs.push(['Vault fee', moneyOf(protocolFee, token)])
  if (mergesFirst)
    costs.push([
      'Extra steps',
      'Your balance is in many small parts, which are joined first. Each step costs that fee again.',
    ])
  return costs
}
