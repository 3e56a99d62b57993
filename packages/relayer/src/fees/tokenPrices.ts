import { getToken, NATIVE } from '@sotto/sdk'
import { relayerErrors as refusals } from '@sotto/sdk/relayer/wire'
import { type Address, isAddress, parseAbi, parseUnits } from 'viem'
import { errors } from '../errors.js'
import { remember } from '../remember.js'
import type { Service } from '../service.js'
import type { Price } from '../settings.js'

export type TokenPrices = {
  tokens: Address[] | 'any'
  /** A token's base units for one native coin, times `SCALE`. */
  read(token: Address): Promise<bigint>
}

export const SCALE = 10n ** 18n

const DEVNET_PRICE = '100'

/** A feed's update is sent once its heartbeat has passed, and lands later still. This share of `maxAge` allows for that. */
const LATENESS = 0.1

const feedAbi = parseAbi([
  'function decimals() view returns (uint8)',
  'function latestRoundData() view returns (uint80, int256 answer, uint256, uint256 updatedAt, uint80)',
])

async function readFeed(
  { node, chainTime }: Service,
  { feed, invert, maxAge }: Exclude<Price, string>,
  unit: bigint,
): Promise<bigint> {
  const [decimals, [, answer, , updatedAt]] = await Promise.all([
    node.readContract({ abi: feedAbi, address: feed, functionName: 'decimals' }),
    node.readContract({ abi: feedAbi, address: feed, functionName: 'latestRoundData' }),
  ])
  if (answer <= 0n || Number(updatedAt) + maxAge * (1 + LATENESS) < (await chainTime()))
    throw refusals.FEE_TOKEN_REFUSED(`The price feed ${feed} has no fresh price for this token.`)
  const one = 10n ** BigInt(decimals)
  return invert ? (unit * SCALE * one) / answer : (unit * SCALE * answer) / one
}

export function openTokenPrices(service: Service): TokenPrices {
  const { settings, deployment, context } = service
  const takesAny = deployment.isLocal && !settings.prices
  const prices = new Map<Address, Price>([[NATIVE, '1']])
  for (const [token, price] of Object.entries(settings.prices ?? {})) {
    if (!isAddress(token))
      throw errors.RELAYER_MISCONFIGURED('Each key of `prices` must be the 0x address of a token.')
    prices.set(token.toLowerCase() as Address, price)
  }
  const describe = remember(Number.POSITIVE_INFINITY, (token: Address) => getToken(context, { token }))

  return {
    tokens: takesAny ? 'any' : [...prices.keys()],
    async read(token) {
      if (!takesAny && !prices.has(token))
        throw refusals.FEE_TOKEN_REFUSED(`The relayer takes no fees in ${token}.`)
      const { standard, decimals } = await describe(token)
      const price = prices.get(token) ?? (standard === 'erc20' ? DEVNET_PRICE : '0')
      const unit = 10n ** BigInt(decimals)
      return typeof price === 'string' ? parseUnits(price, 18) * unit : readFeed(service, price, unit)
    },
  }
}
