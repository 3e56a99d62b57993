import { hasCode } from '@sotto/protocol/internal'
import { tryCatch } from '@sotto/sdk'
import { type Address, concat, keccak256, type PublicClient, parseAbi, parseGwei, toHex } from 'viem'
import type { Service } from '../service.js'

/** `baseFee` is absent on a chain without EIP-1559, where `tip` is the whole price. */
export type GasPrice = { baseFee?: bigint; tip: bigint }

const abi = parseAbi([
  'function getL1Fee(bytes) view returns (uint256)',
  'function getOperatorFee(uint256) view returns (uint256)',
  'function getPricesInWei() view returns (uint256, uint256, uint256, uint256, uint256, uint256)',
])

/** The OP Stack's GasPriceOracle, and Scroll's. */
const L1_FEE_ORACLES: Address[] = [
  '0x420000000000000000000000000000000000000F',
  '0x5300000000000000000000000000000000000002',
]
const ARB_GAS_INFO: Address = '0x000000000000000000000000000000000000006C'

/** Proofs and ciphertexts do not compress, so neither may the sample. */
const SAMPLE_BYTES = 2048n
const SAMPLE = concat(Array.from({ length: Number(SAMPLE_BYTES / 32n) }, (_, i) => keccak256(toHex(i))))

export const gasPriceLimit = ({ settings }: Service): bigint => parseGwei(settings.maxGasPriceGwei)

export async function readGasPrice(node: PublicClient): Promise<GasPrice> {
  const { baseFeePerGas } = await node.getBlock()
  if (baseFeePerGas === null) return { tip: await node.getGasPrice() }
  return { baseFee: baseFeePerGas, tip: await node.estimateMaxPriorityFeePerGas() }
}

/** What a rollup charges, in wei, beyond the price of gas. */
export type RollupPrices = {
  perByte: bigint
  /** Set where the data is paid for in gas, so that a node's estimates hold it already. */
  isDataInGas: boolean
  /** The OP Stack's operator fee. */
  perGas: bigint
  perTransaction: bigint
}

const NONE: RollupPrices = { perByte: 0n, isDataInGas: false, perGas: 0n, perTransaction: 0n }
const SAMPLE_GAS = 1_000_000n

/** An oracle from before Isthmus, or Scroll's, has no such fee. */
async function readOperatorFee(node: PublicClient, address: Address): Promise<Partial<RollupPrices>> {
  const feeFor = (gas: bigint): Promise<bigint> =>
    node.readContract({ abi, address, functionName: 'getOperatorFee', args: [gas] })
  const fees = await tryCatch(Promise.all([feeFor(0n), feeFor(SAMPLE_GAS)]))
  if (!fees.ok && hasCode(fees.error, 'RPC_FAILED')) throw fees.error
  if (!fees.ok) return {}
  const [perTransaction, sampled] = fees.value
  return { perTransaction, perGas: (sampled - perTransaction + SAMPLE_GAS - 1n) / SAMPLE_GAS }
}

/** All is zero on a chain that has none of the known oracles. */
export async function readRollupPrices(node: PublicClient): Promise<RollupPrices> {
  for (const address of L1_FEE_ORACLES)
    if (await node.getCode({ address })) {
      const sampled = await node.readContract({ abi, address, functionName: 'getL1Fee', args: [SAMPLE] })
      return { ...NONE, perByte: sampled / SAMPLE_BYTES, ...(await readOperatorFee(node, address)) }
    }
  if (!(await node.getCode({ address: ARB_GAS_INFO }))) return NONE
  const [, perByte] = await node.readContract({ abi, address: ARB_GAS_INFO, functionName: 'getPricesInWei' })
  return { ...NONE, perByte, isDataInGas: true }
}
