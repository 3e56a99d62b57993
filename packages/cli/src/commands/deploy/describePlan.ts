import { formatAmount } from '@sotto/sdk'
import type { DeploymentPlan } from '@sotto/sdk/deploy'
import type { WarningCode } from '@sotto/sdk/internal'
import { type Address, zeroAddress } from 'viem'
import type { Network } from '../../chain/openChain.js'
import { count } from '../../program/output.js'
import { describe } from '../../spending/intent.js'
import { formatDelay } from './delay.js'

const ADVICE: Record<string, string> = { NO_TIMELOCK: ' To have one, add --timelock 2d.' } satisfies Partial<
  Record<WarningCode, string>
>

/** Rounded up to four figures, since a price is an estimate. */
function roughly(wei: bigint): bigint {
  const unit = 10n ** BigInt(Math.max(0, String(wei).length - 4))
  return ((wei + unit - 1n) / unit) * unit
}

export function describePlan(
  plan: DeploymentPlan,
  network: Network,
  tokens: Record<string, Address>,
): string {
  const { roles, timelock, steps } = plan
  const coins = (wei: bigint): string => `${formatAmount(wei, 18, { grouped: true })} ${network.nativeSymbol}`
  const left = steps.filter(({ address }) => !address).length
  const origins = [...new Set(plan.keys.map(({ origin }) => origin))].join(' and ')
  const headline =
    left === steps.length
      ? `Deploy a vault on chain ${plan.chainId}, in ${count(left, 'transaction')}.`
      : `Carry on with the vault on chain ${plan.chainId}: ${steps.length - left} of its ${steps.length} contracts are there.`
  const details = describe(headline, [
    ['From', `${plan.account}, which holds ${coins(plan.balance)}`],
    ['Cost', `about ${coins(roughly(plan.cost))}, for ${plan.gas.toLocaleString('en-US')} gas`],
    ['Keys', network.keys ? `${origins}, in ${network.keys}` : 'development: anyone can forge proofs'],
    ['Admin', timelock ? `${roles.admin}, behind a timelock of ${formatDelay(timelock)}` : roles.admin],
    [
      'Maintainer',
      roles.maintainer === zeroAddress ? 'none: the circuits are fixed for good' : roles.maintainer,
    ],
    ['Council', roles.council],
    ['Treasury', roles.treasury],
    ...Object.entries(tokens).map(([symbol, token]): [string, string] => ['Token', `${symbol}, at ${token}`]),
  ])
  const warnings = plan.warnings.map(({ code, message }) => `Warning: ${message}${ADVICE[code] ?? ''}`)
  return [details, ...warnings].join('\n')
}
