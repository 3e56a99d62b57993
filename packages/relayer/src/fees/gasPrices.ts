import { type Address, concat, keccak256, type PublicClient, parseAbi, parseGwei, toHex } from 'viem'
import type { Service } from '../service.js'

/** `baseFee` is absent on a chain without EIP-1559, where `tip` is the whole price. */
export type GasPrice = { baseFee?: bigint; tip: bigint }

const abi = parseAbi([
  'function getL1Fee(bytes) view returns (uint256)',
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

/** What a rollup charges, in wei, to post one byte. It is zero on a chain that has none of the known oracles. */
export async function readDataPrice(node: PublicClient): Promise<bigint> {
  for (const address of L1_FEE_ORACLES)
    if (await node.getCode({ address }))
      return (
        (await node.readContract({ abi, address, functionName: 'getL1Fee', args: [SAMPLE] })) / SAMPLE_BYTES
      )
  if (!(await node.getCode({ address: ARB_GAS_INFO }))) return 0n
  return (await node.readContract({ abi, address: ARB_GAS_INFO, functionName: 'getPricesInWei' }))[1]
}
