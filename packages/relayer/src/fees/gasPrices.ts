import { type PublicClient, parseGwei } from 'viem'
import type { Service } from '../service.js'

/** `baseFee` is absent on a chain without EIP-1559, where `tip` is the whole price. */
export type GasPrice = { baseFee?: bigint; tip: bigint }

export const gasPriceLimit = ({ settings }: Service): bigint => parseGwei(settings.maxGasPriceGwei)

export async function readGasPrice(node: PublicClient): Promise<GasPrice> {
  const { baseFeePerGas } = await node.getBlock()
  if (baseFeePerGas === null) return { tip: await node.getGasPrice() }
  return { baseFee: baseFeePerGas, tip: await node.estimateMaxPriorityFeePerGas() }
}
