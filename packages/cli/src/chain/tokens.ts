import { type Asset, formatAmount, type SottoContext, type TaskOptions, type TokenInfo } from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { hasIds } from '@sotto/sdk/internal'
import { InvalidArgumentError, Option } from 'commander'
import type { Address } from 'viem'
import type { OpenChain } from './openChain.js'
import { tokensOf } from './openSotto.js'

export type ResolveTokenOptions = TaskOptions & {
  id?: bigint | undefined
  /** A wallet, so that the tokens which it has seen in the vault go by their symbols too. */
  sotto?: SottoContext | undefined
  /** Lets an NFT go without an id, where the whole collection is meant. */
  anyId?: boolean | undefined
}

export const idOption = (): Option =>
  new Option('--id <id>', 'the id of an NFT').argParser((text) => {
    if (/^(\d{1,78}|0x[\da-f]{1,64})$/i.test(text) && BigInt(text) < 2n ** 256n) return BigInt(text)
    throw new InvalidArgumentError('It takes a whole number below 2^256.')
  })

export const tokenInfo = (chain: OpenChain, token: Address): Promise<TokenInfo> => tokensOf(chain).read(token)

/** Turns TOKEN, a symbol or an address, into a token. */
export async function resolveToken(
  chain: OpenChain,
  text: string,
  options: ResolveTokenOptions = {},
): Promise<ResolvedToken> {
  const { sotto, id, anyId, ...task } = options
  return (await tokenFinder(chain, sotto, task))(text, { id, anyId })
}

/** As `resolveToken`, for many tokens after one sync. */
export async function tokenFinder(
  chain: OpenChain,
  sotto: SottoContext | undefined,
  task: TaskOptions,
): Promise<(text: string, options: Pick<ResolveTokenOptions, 'id' | 'anyId'>) => Promise<ResolvedToken>> {
  const seen = sotto ? await tokensOf(chain).seenBy(sotto, task) : []
  return (text, { id, anyId }) => tokensOf(chain).find(text, { id, anyId, seen })
}

export const tokenLabel = (token: ResolvedToken): string =>
  hasIds(token) ? `${token.symbol} #${token.id}` : token.symbol

export const showNumber = (amount: bigint, { decimals }: Pick<TokenInfo, 'decimals'>): string =>
  formatAmount(amount, decimals, { grouped: true })

/** As in `1,304.53 USD`. */
export const showAmount = (amount: bigint, token: ResolvedToken): string =>
  `${showNumber(amount, token)} ${tokenLabel(token)}`

/** A function that names the wallet's assets. */
export async function assetNamer(
  chain: OpenChain,
  sotto: SottoContext,
  task: TaskOptions,
): Promise<(asset: Asset) => ResolvedToken> {
  const byToken = new Map((await tokensOf(chain).seenBy(sotto, task)).map((info) => [info.token, info]))
  return ({ token, id, standard }) => ({
    symbol: token.slice(0, 10),
    decimals: 0,
    ...byToken.get(token),
    token,
    id,
    standard,
  })
}
