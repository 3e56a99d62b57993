import { errors } from './errors.js'
import { quoteText, withoutInvisibles } from './text/toPlainText.js'

/** The short names of EIP-3770, by chain id. Any other chain goes by `eip155:ID:`. */
const SHORT_NAMES: Record<number, readonly string[]> = {
  1: ['eth'],
  10: ['oeth'],
  56: ['bnb'],
  100: ['gno'],
  130: ['unichain'],
  137: ['matic', 'pol'],
  324: ['zksync'],
  1101: ['zkevm'],
  5000: ['mantle', 'mnt'],
  8453: ['base'],
  17000: ['holesky'],
  31337: ['got', 'anvil', 'hardhat'],
  42161: ['arb1'],
  42170: ['arb-nova'],
  42220: ['celo'],
  43114: ['avax'],
  59144: ['linea'],
  84532: ['basesep'],
  421614: ['arb-sep'],
  534352: ['scr'],
  560048: ['hoe'],
  11155111: ['sep'],
  11155420: ['opsep'],
}

/** Takes this chain's prefix off an address such as `eth:0x…`, and refuses any other chain's. */
export function withoutChainPrefix(text: string, chainId: number | undefined): string {
  const [, prefix, address] = /^([\w-]{1,32}|eip155:\d{1,20}):(0x.*)$/i.exec(withoutInvisibles(text)) ?? []
  if (prefix === undefined || chainId === undefined) return text
  const own = [...(SHORT_NAMES[chainId] ?? []), `eip155:${chainId}`]
  if (own.includes(prefix.toLowerCase())) return address!
  const isKnown = prefix.includes(':') || Object.values(SHORT_NAMES).flat().includes(prefix.toLowerCase())
  throw errors.RECIPIENT_INVALID(
    `The address's prefix ${quoteText(prefix)} ${isKnown ? 'names another chain' : 'is not known to name this chain'}. This chain's is "${own[0]}".`,
    { prefix, chainId },
    { hint: 'Ask for an address on this chain. A smart account may not exist on both.' },
  )
}
