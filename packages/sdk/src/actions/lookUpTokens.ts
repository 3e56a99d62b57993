import type { Asset, TaskOptions } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { errors } from '../base/errors.js'
import { tryCatch } from '../base/explain/explainError.js'
import { hasNodeFault } from '../base/explain/nodeFaults.js'
import { parsePublicAddress } from '../base/parseRecipient.js'
import { quoteText, withoutInvisibles } from '../base/text/toPlainText.js'
import type { TokenInfo } from '../base/token.js'
import { hasIds, NATIVE, parseToken } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import { getToken } from '../vault/getToken.js'
import { getAssets } from './getAssets.js'
import { getHistory } from './getHistory.js'

/** A token, and the id of an NFT. `id` is 0 for any other. */
export type ResolvedToken = TokenInfo & { id: bigint }

export type TokenLookup = {
  /** `getToken`, asked once for each token. */
  read(token: Address): Promise<TokenInfo>
  /** The vault's tokens that are named or that the wallet has used, and the others while they are few. One that cannot be read goes by the start of its address. */
  seenBy(wallet: SottoContext, task: TaskOptions): Promise<TokenInfo[]>
  /** Turns a symbol or an address, as a person typed it, into a token. */
  find(text: string, options?: FindTokenOptions): Promise<ResolvedToken>
}

type FindTokenOptions = {
  id?: bigint | undefined
  /** Lets an NFT go without an id, where the whole collection is meant. */
  anyId?: boolean | undefined
  /** Tokens that go by their own symbols too. */
  seen?: readonly TokenInfo[]
}

type Names = { named?: readonly (readonly [symbol: string, token: Address])[]; place?: string }

/** Anyone can put tokens in the vault, so those with no name are read only while there are at most this many. */
const FEW_STRANGERS = 8
const READ_AT_ONCE = 50

function findSymbol(
  symbol: string,
  { named = [], place = 'this network' }: Names,
  seen: readonly TokenInfo[],
): Address {
  const all = [...named, ...seen.map((info) => [info.symbol, info.token] as const)]
  const matching = (tokens: typeof all): Address[] => [
    ...new Set(
      tokens.filter(([other]) => other.toUpperCase() === symbol.toUpperCase()).map(([, token]) => token),
    ),
  ]
  // A name that was given wins over any token's own word for itself.
  const matches = matching([...named]).length > 0 ? matching([...named]) : matching(all)
  if (matches.length === 1) return matches[0]!
  if (matches.length > 1)
    throw errors.TOKEN_SYMBOL_AMBIGUOUS(
      `${matches.length} tokens have the symbol ${quoteText(symbol)}: ${matches.join(' and ')}.`,
      { matches },
    )
  const known = [...new Set(all.map(([other]) => other))].join(', ')
  throw errors.TOKEN_SYMBOL_UNKNOWN(`No token on ${place} is known as ${quoteText(symbol)}. Known: ${known}.`)
}

/** Finds tokens for the command and the web wallet. `named` are those that the user or the network has named. */
export function lookUpTokens(context: SottoContext, names: Names = {}): TokenLookup {
  const infos = new Map<Address, Promise<TokenInfo>>()

  function read(token: Address): Promise<TokenInfo> {
    if (!infos.has(token)) infos.set(token, getToken(context, { token }))
    return infos.get(token)!
  }

  /** Anyone can put a token in the vault, so one that cannot be read must not stop a listing. */
  async function readAny(token: Address): Promise<TokenInfo> {
    const info = await tryCatch(read(token))
    if (info.ok) return info.value
    if (hasCode(info.error, 'RPC_FAILED') && !hasNodeFault(info.error, 'callFailed')) throw info.error
    return { token, standard: 'erc20', symbol: token.slice(0, 10), decimals: 0 }
  }

  return {
    read,
    // It reads the same tokens whatever the wallet holds, as far as it can, so that the node does not learn which.
    async seenBy(wallet, task) {
      const distinct = (assets: Asset[]): Address[] => [...new Set(assets.map(({ token }) => token))].sort()
      let tokens = distinct(await getAssets(wallet, task))
      const named = new Set([NATIVE, ...(names.named ?? []).map(([, token]) => parseToken(token))])
      if (tokens.filter((token) => !named.has(token)).length > FEW_STRANGERS) {
        const account = wallet.client.account?.address.toLowerCase()
        const own = (await getHistory(wallet, task)).filter(
          ({ direction, from }) => direction === 'out' || (!!account && from?.toLowerCase() === account),
        )
        const used = new Set(own.map(({ asset }) => asset.token))
        tokens = tokens.filter((token) => named.has(token) || used.has(token))
      }
      const seen: TokenInfo[] = []
      for (let start = 0; start < tokens.length; start += READ_AT_ONCE)
        seen.push(...(await Promise.all(tokens.slice(start, start + READ_AT_ONCE).map(readAny))))
      return seen
    },
    async find(text, { id, anyId, seen = [] } = {}) {
      const isAddress = /^0x/i.test(withoutInvisibles(text))
      const info = await read(isAddress ? parsePublicAddress(text) : findSymbol(text.trim(), names, seen))
      if (hasIds(info) && id === undefined && !anyId)
        throw errors.TOKEN_ID_WRONG(`${info.symbol} is an NFT, so it needs an id.`)
      if (!hasIds(info) && id !== undefined)
        throw errors.TOKEN_ID_WRONG(`${info.symbol} is not an NFT, so it has no ids.`)
      return { ...info, id: id ?? 0n }
    },
  }
}
