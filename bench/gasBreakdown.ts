import type { Devnet } from '@sotto/sdk/testing'
import { type Address, type Hex, hexToBytes, isAddressEqual, size, toFunctionSelector } from 'viem'

export const PARTS = [
  'base',
  'calldata',
  'verifier',
  'Poseidon',
  'token',
  'engine',
  'writes',
  'event',
  'rest',
] as const

/** `writes` are the vault's own. `rest` is its reads, its cold calls and its code, less any refund. */
export type Breakdown = Record<(typeof PARTS)[number] | 'total', number>

type Call = { to: Address; input: Hex; gasUsed: Hex; calls?: Call[] }
type Accounts = Record<Address, { storage?: Record<Hex, Hex> }>

const VERIFY = [
  'verifyProof(uint256[2],uint256[2][2],uint256[2],uint256[3])',
  'verifyBatch(uint256[11][])',
].map((signature) => toFunctionSelector(signature))

function partOf({ deployment }: Devnet, { to, input }: Call): keyof Breakdown {
  const isAmong = (addresses: object): boolean =>
    Object.values(addresses).some((address) => isAddressEqual(address, to))
  if (isAmong(deployment.tokens)) return 'token'
  if (isAmong(deployment.engines)) return 'engine'
  if (VERIFY.some((selector) => input.startsWith(selector))) return 'verifier'
  // Hashers alone take bare words. What remains is the SHA-256 precompile.
  return BigInt(to) > 0xffn && size(input) % 32 === 0 ? 'Poseidon' : 'rest'
}

function trace<Result>({ client }: Devnet, hash: Hex, options: object): Promise<Result> {
  return client.request({ method: 'debug_traceTransaction', params: [hash, options] } as never)
}

async function gasOfWrites(devnet: Devnet, hash: Hex): Promise<number> {
  const options = { tracer: 'prestateTracer', tracerConfig: { diffMode: true } }
  const { pre, post } = await trace<{ pre: Accounts; post: Accounts }>(devnet, hash, options)
  const vault = devnet.vault.toLowerCase() as Address
  const slots = Object.keys(post[vault]?.storage ?? {}) as Hex[]
  return slots.reduce(
    (sum, slot) => sum + (BigInt(pre[vault]?.storage?.[slot] ?? 0) === 0n ? 22_100 : 5000),
    0,
  )
}

/** Says where the gas of one transaction to the vault went. */
export async function breakDown(devnet: Devnet, hash: Hex): Promise<Breakdown> {
  const receipt = await devnet.client.waitForTransactionReceipt({ hash })
  if (receipt.status !== 'success') throw new Error(`Transaction ${hash} reverted.`)
  const call = await trace<Call>(devnet, hash, { tracer: 'callTracer' })
  const gas = Object.fromEntries(PARTS.map((part) => [part, 0])) as Breakdown
  gas.total = Number(receipt.gasUsed)
  gas.base = 21_000
  gas.calldata = hexToBytes(call.input).reduce((sum, byte) => sum + (byte === 0 ? 4 : 16), 0)
  gas.writes = await gasOfWrites(devnet, hash)
  for (const inner of call.calls ?? []) gas[partOf(devnet, inner)] += Number(inner.gasUsed)
  for (const { address, topics, data } of receipt.logs)
    if (isAddressEqual(address, devnet.vault)) gas.event += 375 * (1 + topics.length) + 8 * size(data)
  gas.rest += PARTS.reduce((left, part) => left - gas[part], gas.total)
  return gas
}
