import { hasCode } from '@sotto/protocol/internal'
import { type Address, type Client, concat, type Hex, numberToHex, size, toFunctionSelector } from 'viem'
import { getBlockNumber } from 'viem/actions'
import { tryCatch } from '../../base/explain/explainError.js'
import { hasNodeFault } from '../../base/explain/nodeFaults.js'
import { errors } from './errors.js'

type Probe = { to?: Address; data: Hex }

const words = (...values: number[]): Hex => concat(values.map((value) => numberToHex(value, { size: 32 })))
const precompile = (number: number): Address => numberToHex(number, { size: 20 })

/** A probe with no `to` runs as a constructor. (1, 2) is the curve's generator, and zeros are its neutral point. */
const NEEDS: (Probe & { what: string; answer: Hex })[] = [
  // PUSH0, TSTORE, TLOAD and MCOPY carry a 1 to the answer.
  { what: 'the Cancun opcodes', data: '0x60015f5d5f5c602052602060205f5e60205ff3', answer: words(1) },
  { what: 'the BN254 addition precompile', to: precompile(6), data: words(1, 2, 0, 0), answer: words(1, 2) },
  {
    what: 'the BN254 multiplication precompile',
    to: precompile(7),
    data: words(1, 2, 1),
    answer: words(1, 2),
  },
  // One proof takes four pairs.
  {
    what: 'the BN254 pairing precompile',
    to: precompile(8),
    data: words(...Array(24).fill(0)),
    answer: words(1),
  },
]

/** Returns `block.number`. */
const NUMBER: Probe = { data: '0x4360005260206000f3' }
const ARBITRUM_NUMBER: Probe = { to: precompile(100), data: toFunctionSelector('arbBlockNumber()') }
/** Behind one URL, nodes disagree about the head by a few blocks. */
const BLOCKS_APART = 64n

/** Nothing, if the EVM refuses the call. A node's own failure says nothing of its chain, and is thrown. */
async function ask(node: Client, { to, data }: Probe): Promise<Hex | undefined> {
  const answer = await tryCatch(node.request({ method: 'eth_call', params: [{ to, data }, 'latest'] }))
  if (answer.ok) return answer.value
  if (hasCode(answer.error, 'CONTRACT_REVERTED') || hasNodeFault(answer.error, 'callFailed')) return undefined
  throw answer.error
}

/** The vault dates itself as `Blocks.sol` does, and wallets read its logs from that block on. */
async function countsOwnBlocks(node: Client): Promise<boolean> {
  for (const probe of [ARBITRUM_NUMBER, NUMBER]) {
    const answer = await ask(node, probe)
    if (answer && size(answer) === 32) return BigInt(answer) <= (await getBlockNumber(node)) + BLOCKS_APART
  }
  return false
}

/** Runs each opcode and precompile that the vault needs on the chain itself, at no cost. */
export async function checkChain(node: Client, chainId: number): Promise<void> {
  const lacks: string[] = []
  for (const need of NEEDS) if ((await ask(node, need)) !== need.answer) lacks.push(need.what)
  if (!(await countsOwnBlocks(node))) lacks.push('a block.number that counts its own blocks')
  if (lacks.length > 0)
    throw errors.CHAIN_UNSUITABLE(`Chain ${chainId} lacks ${lacks.join(', and ')}.`, { lacks })
}
