import { hasCode } from '@sotto/protocol/internal'
import { type Address, type Client, concat, formatEther, type Hex, size } from 'viem'
import { estimateFeesPerGas, estimateGas, getBalance, getBlock, getGasPrice } from 'viem/actions'
import { errors as base } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import { hasNodeFault } from '../../base/explain/nodeFaults.js'
import { assertFeeWithin, gasLimitOf } from '../../vault/account/broadcast.js'
import { readRollupPrices } from '../../vault/readRollupPrices.js'
import { COMPILED } from './bytecode.generated.js'
import { errors } from './errors.js'
import { dataOf, type Step } from './steps.js'
import type { DeploymentPlan } from './types.js'

type Payer = {
  node: Client
  chainId: number
  account: Address
  symbol: string
  maxNetworkFee?: bigint | undefined
}

type Price = Pick<DeploymentPlan, 'gas' | 'cost' | 'maxCost' | 'balance'> & { gasOf: Map<string, bigint> }

/** What the vault's constructor stores and calls, as a share of the gas of its code alone. */
const VAULT_EXTRA_PERCENT = 8n

export const limitFor = (estimate: bigint): bigint => gasLimitOf(estimate, estimate / 20n)

const sum = (values: bigint[]): bigint => values.reduce((total, value) => total + value, 0n)

/**
 * The vault's constructor calls contracts that do not exist yet. The larger hasher leaves as much code, so it stands in,
 * padded to the vault's length. That tries the chain's limits, in whatever units it counts gas.
 */
function standInFor(vault: Hex): Hex {
  const { bytecode } = COMPILED.Poseidon4!
  return concat([bytecode, `0x${vault.slice(bytecode.length)}`])
}

async function estimate({ node, chainId, account }: Payer, step: Step, blockGas: bigint): Promise<bigint> {
  const isVault = step.name === 'Vault'
  const data = isVault ? standInFor(dataOf(step)) : dataOf(step)
  const answer = await tryCatch(estimateGas(node, { account, data, prepare: false }))
  const refuse = (cause: string): Error =>
    errors.CHAIN_UNSUITABLE(`Chain ${chainId} cannot take ${step.name}, of ${size(data)} bytes. ${cause}`, {
      contract: step.name,
    })
  if (!answer.ok) {
    const { error } = answer
    if (
      !hasCode(error, 'CONTRACT_REVERTED') &&
      !hasNodeFault(error, 'callFailed') &&
      !hasNodeFault(error, 'codeTooLarge')
    )
      throw error
    throw refuse(`Its limit on code or on gas is too low: a block holds ${blockGas} gas.`)
  }
  const gas = isVault ? answer.value + (answer.value * VAULT_EXTRA_PERCENT) / 100n : answer.value
  if (limitFor(gas) > blockGas)
    throw refuse(`That needs ${limitFor(gas)} gas, and a block holds ${blockGas}.`)
  return gas
}

/** Prices the steps that are left, and refuses them unless the chain can take each and the account can pay for all. */
export async function priceSteps(payer: Payer, steps: Step[]): Promise<Price> {
  const { node, account, symbol, maxNetworkFee } = payer
  const { gasLimit, baseFeePerGas } = await getBlock(node)
  const gasOf = new Map<string, bigint>()
  for (const step of steps) gasOf.set(step.name, await estimate(payer, step, gasLimit))

  const fees = baseFeePerGas === null ? undefined : await estimateFeesPerGas(node)
  const price = fees ? baseFeePerGas! + fees.maxPriorityFeePerGas : await getGasPrice(node)
  // viem offers a fifth more than the node's price where there is no base fee.
  const maxFeePerGas = fees?.maxFeePerGas ?? (price * 6n) / 5n
  const limits = [...gasOf.values()].map(limitFor)
  for (const gas of limits) assertFeeWithin({ gas, maxFeePerGas }, maxNetworkFee)

  const gas = sum([...gasOf.values()])
  const { perByte, isDataInGas, perGas, perTransaction } = await readRollupPrices(node)
  const bytes = isDataInGas ? 0n : sum(steps.map((step) => BigInt(size(dataOf(step)))))
  const rollupFees = bytes * perByte + gas * perGas + BigInt(steps.length) * perTransaction
  const [cost, maxCost] = [gas * price + rollupFees, sum(limits) * maxFeePerGas + rollupFees]
  const balance = await getBalance(node, { address: account })
  if (balance < maxCost)
    throw base.INSUFFICIENT_GAS(
      `${account} holds ${formatEther(balance)} ${symbol}. The deployment should cost ${formatEther(cost)}, and needs ${formatEther(maxCost)} in hand.`,
      { balance, cost, maxCost },
      { hint: 'Fund the account, and run the same deployment again.' },
    )
  return { gasOf, gas, cost, maxCost, balance }
}
