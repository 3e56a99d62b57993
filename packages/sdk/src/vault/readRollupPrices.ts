import { hasCode } from '@sotto/protocol/internal'
import { type Address, type Client, concat, keccak256, parseAbi, toHex } from 'viem'
import { getCode, readContract } from 'viem/actions'
import { tryCatch } from '../base/explain/explainError.js'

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

/** What a rollup charges, in wei, beyond the price of gas. */
type RollupPrices = {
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
async function readOperatorFee(node: Client, address: Address): Promise<Partial<RollupPrices>> {
  const feeFor = (gas: bigint): Promise<bigint> =>
    readContract(node, { abi, address, functionName: 'getOperatorFee', args: [gas] })
  const fees = await tryCatch(Promise.all([feeFor(0n), feeFor(SAMPLE_GAS)]))
  if (!fees.ok && hasCode(fees.error, 'RPC_FAILED')) throw fees.error
  if (!fees.ok) return {}
  const [perTransaction, sampled] = fees.value
  return { perTransaction, perGas: (sampled - perTransaction + SAMPLE_GAS - 1n) / SAMPLE_GAS }
}

/** All is zero on a chain that has none of the known oracles. */
export async function readRollupPrices(node: Client): Promise<RollupPrices> {
  for (const address of L1_FEE_ORACLES)
    if (await getCode(node, { address })) {
      const sampled = await readContract(node, { abi, address, functionName: 'getL1Fee', args: [SAMPLE] })
      return { ...NONE, perByte: sampled / SAMPLE_BYTES, ...(await readOperatorFee(node, address)) }
    }
  if (!(await getCode(node, { address: ARB_GAS_INFO }))) return NONE
  const [, perByte] = await readContract(node, { abi, address: ARB_GAS_INFO, functionName: 'getPricesInWei' })
  return { ...NONE, perByte, isDataInGas: true }
}
