import { policyIdOf } from '@sotto/protocol/internal'
import type { Asset } from '@sotto/sdk'
import { formatAmount, NATIVE, type TokenInfo } from '@sotto/sdk'
import { hasIds } from '@sotto/sdk/internal'
import type { Address } from 'viem'

export type Denomination = Pick<TokenInfo, 'symbol' | 'decimals' | 'standard'> & { id?: bigint }

export const nameOf = (token: Denomination): string =>
  hasIds(token) ? `${token.symbol} #${token.id}` : token.symbol

/** Every digit, and at least the two decimals that money has. */
export function figureOf(amount: bigint, { decimals }: Pick<Denomination, 'decimals'>): string {
  const [whole, fraction = ''] = formatAmount(amount, decimals, { grouped: true }).split('.')
  return decimals === 0 ? whole! : `${whole}.${fraction.padEnd(Math.min(decimals, 2), '0')}`
}

export const moneyOf = (amount: bigint, token: Denomination): string =>
  `${figureOf(amount, token)} ${nameOf(token)}`

export const shorten = (text: string): string =>
  text.length <= 20 ? text : `${text.slice(0, text.startsWith('0x') ? 8 : 12)}…${text.slice(-6)}`

export const dateOf = (seconds: number | bigint): string =>
  new Date(Number(seconds) * 1000).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })

export const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`

export const isListed = ({ token }: { token: Address }, listed: Readonly<Record<string, Address>>): boolean =>
  [NATIVE, ...Object.values(listed)].some((each) => each.toLowerCase() === token.toLowerCase())

/** Anyone can make a token with a famous symbol, so one that the site does not list is named with its address. */
export function marked<Token extends TokenInfo>(
  info: Token,
  listed: Readonly<Record<string, Address>>,
): Token {
  return isListed(info, listed)
    ? info
    : { ...info, symbol: `${info.symbol} (unlisted, ${shorten(info.token)})` }
}

/** Tells a token's open notes from its regulated ones, where the wallet holds both. */
export function kindOf({ token, id, assetId }: Asset, held: readonly Asset[]): string {
  const hasOther = held.some((other) => other.token === token && other.id === id && other.assetId !== assetId)
  return hasOther ? (policyIdOf(assetId) === 0 ? ' (open)' : ' (regulated)') : ''
}
