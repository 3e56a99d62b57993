import type { Standard } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { type Address, decodeAbiParameters, type Hex, hexToString, size } from 'viem'
import { call, getCode } from 'viem/actions'
import { errors } from '../base/errors.js'
import { tryCatch } from '../base/explain/explainError.js'
import { toPlainText } from '../base/text/toPlainText.js'
import type { TokenInfo } from '../base/token.js'
import { NATIVE, parseToken } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import { askNodes } from './askNodes.js'

const SELECTOR = { symbol: '0x95d89b41', decimals: '0x313ce567', supportsInterface: '0x01ffc9a7' } as const
const INTERFACE = { erc721: '80ac58cd', erc1155: 'd9b67a26' } as const
const MAX_SYMBOL_LENGTH = 32
/** Anyone can send a wallet a note of any token. With this little, none can exhaust a node's time or an answer's size. */
const PROBE_GAS = 5_000_000n

/** An optional view's answer. A node's failure is not a missing function: guessed decimals would misprice. */
async function probe(context: SottoContext, to: Address, data: Hex): Promise<Hex | undefined> {
  const ask = (gas?: bigint) => tryCatch(askNodes(context, (node) => call(node, { to, data, gas })))
  let answer = await ask(PROBE_GAS)
  // A chain that counts gas in other units refuses the limit itself.
  if (!answer.ok && !hasCode(answer.error, 'CONTRACT_REVERTED')) answer = await ask()
  if (answer.ok) return answer.value.data
  if (!hasCode(answer.error, 'CONTRACT_REVERTED')) throw answer.error
  return undefined
}

const wordOf = (data: Hex | undefined): bigint | undefined =>
  data && size(data) >= 32 ? BigInt(data.slice(0, 66)) : undefined

function decodeSymbol(data: Hex | undefined): string {
  try {
    const text =
      size(data!) === 32
        ? hexToString(data!).replace(/\0+$/, '')
        : decodeAbiParameters([{ type: 'string' }], data!)[0]
    return toPlainText(text, MAX_SYMBOL_LENGTH).trim()
  } catch {
    return ''
  }
}

export async function getStandard(context: SottoContext, token: Address): Promise<Standard> {
  if (token === NATIVE) return 'native'
  if (!(await askNodes(context, (node) => getCode(node, { address: token }))))
    throw errors.NOT_A_TOKEN(`There is no contract at ${token}.`, { token })
  for (const standard of ['erc721', 'erc1155'] as const) {
    const data: Hex = `${SELECTOR.supportsInterface}${INTERFACE[standard].padEnd(64, '0')}`
    if (wordOf(await probe(context, token, data)) === 1n) return standard
  }
  return 'erc20'
}

/** A token's standard, symbol and decimals. The symbol is safe to print; with none, it is the address's start. */
export async function getToken(context: SottoContext, parameters: { token: Address }): Promise<TokenInfo> {
  const token = parseToken(parameters.token)
  const standard = await getStandard(context, token)
  if (standard === 'native') {
    const { symbol = 'ETH', decimals = 18 } = context.client.chain?.nativeCurrency ?? {}
    return { token, standard, symbol, decimals }
  }
  const symbol = decodeSymbol(await probe(context, token, SELECTOR.symbol)) || token.slice(0, 10)
  const decimals = standard === 'erc20' ? wordOf(await probe(context, token, SELECTOR.decimals)) : 0n
  return {
    token,
    standard,
    symbol,
    decimals: decimals !== undefined && decimals < 256n ? Number(decimals) : 0,
  }
}
