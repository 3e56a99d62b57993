import { tryCatch } from '@sotto/sdk'
import { readRollupPrices } from '@sotto/sdk/internal'
import { relayerErrors as errors, MAX_QUOTE_SECONDS } from '@sotto/sdk/relayer/wire'
import { type Address, formatGwei } from 'viem'
import { least } from '../bigints.js'
import type { Integer } from '../database/database.js'
import { remember } from '../remember.js'
import type { Service } from '../service.js'
import type { Cost } from './cost.js'
import { gasPriceLimit, readGasPrice } from './gasPrices.js'
import { openTokenPrices, SCALE, type TokenPrices } from './tokenPrices.js'

export type Rates = Pick<TokenPrices, 'tokens'> & {
  /** A fee that every instance honours until `expiresAt`. */
  quote(token: Address, cost: Cost, validFor?: number): Promise<{ fee: bigint; expiresAt: number }>
  /** The lowest fee that any quote still holding would have asked. */
  leastFee(token: Address, cost: Cost): Promise<bigint>
  /** Whether some token is relayed for nothing. */
  isFree(): Promise<boolean>
  /** The part of a node's gas estimate that pays for this data, which a fee counts by its bytes. */
  dataGas(cost: Cost): Promise<bigint>
  /** What a sponsor is charged, in wei. */
  nativeCost(cost: Cost): Promise<bigint>
}

/** In a token's base units, times `SCALE`. */
type Rate = { perGas: bigint; perByte: bigint; perTransaction: bigint }

const WEI = 10n ** 18n
/** A quote that holds for an hour bears more of the risk that gas gets dearer. */
const LONG_QUOTE_FACTOR = 2n

const seconds = (): number => Math.floor(Date.now() / 1000)

const feeAt = ({ perGas, perByte, perTransaction }: Rate, { gas, bytes }: Cost): bigint =>
  (gas * perGas + bytes * perByte + perTransaction + SCALE - 1n) / SCALE

/** Quotes are kept as rates that all callers share, so an operation carries nothing that ties it to its quote. */
export function openRates(service: Service): Rates {
  const { database, node, settings } = service
  const prices = openTokenPrices(service)
  const freshFor = Math.min(5 * settings.pollMs, 500 * settings.quoteSeconds)

  const readWei = remember(freshFor, async (): Promise<Rate & { isDataInGas: boolean }> => {
    const [{ baseFee = 0n, tip }, rollup] = await Promise.all([readGasPrice(node), readRollupPrices(node)])
    if (baseFee + tip > gasPriceLimit(service))
      throw errors.RELAYER_REFUSED(
        `Gas costs ${formatGwei(baseFee + tip)} gwei, which is more than this relayer pays.`,
      )
    return { ...rollup, perGas: baseFee + tip + rollup.perGas }
  })

  const offering = (lifetime: number, factor: bigint) =>
    remember(freshFor, async (token: Address) => {
      const [price, wei] = await Promise.all([prices.read(token), readWei(undefined)])
      const convert = (amount: bigint): bigint =>
        (amount * price * factor * BigInt(100 + settings.marginPercent)) / (100n * WEI)
      const rate = {
        perGas: convert(wei.perGas),
        perByte: convert(wei.perByte),
        perTransaction: convert(wei.perTransaction),
        expiresAt: seconds() + lifetime + Math.ceil(freshFor / 1000),
      }
      await database.query(
        'INSERT INTO rates VALUES ($1, $2, $3, $4, $5)',
        [token, rate.perGas, rate.perByte, rate.expiresAt, rate.perTransaction].map(String),
      )
      return rate
    })
  const [usual, long] = [offering(settings.quoteSeconds, 1n), offering(MAX_QUOTE_SECONDS, LONG_QUOTE_FACTOR)]

  return {
    tokens: prices.tokens,
    async quote(token, cost, validFor = 0) {
      const rate = await (validFor > settings.quoteSeconds ? long : usual)(token)
      return { fee: feeAt(rate, cost), expiresAt: rate.expiresAt }
    },
    async leastFee(token, cost) {
      const [row] = await database.query<{ least: Integer | null }>(
        'SELECT min(per_gas * $3 + per_byte * $4 + per_transaction) AS least FROM rates WHERE token = $1 AND expires_at >= $2',
        [token, seconds(), cost.gas, cost.bytes].map(String),
      )
      const held = row?.least == null ? undefined : (BigInt(row.least) + SCALE - 1n) / SCALE
      const current = await usual(token).then(
        (rate) => feeAt(rate, cost),
        (error) => held ?? Promise.reject(error),
      )
      return least(held ?? current, current)
    },
    async isFree() {
      const free = 'SELECT 1 FROM rates WHERE per_gas = 0 AND per_byte = 0 AND expires_at >= $1 LIMIT 1'
      return (await database.query(free, [seconds()])).length > 0
    },
    async dataGas({ bytes }) {
      const wei = await tryCatch(readWei(undefined))
      const { perGas = 0n, perByte = 0n, isDataInGas = false } = wei.ok ? wei.value : {}
      return isDataInGas && perGas > 0n ? (bytes * perByte) / perGas : 0n
    },
    async nativeCost({ gas, bytes }) {
      const { perGas, perByte, perTransaction } = await readWei(undefined)
      return gas * perGas + bytes * perByte + perTransaction
    },
  }
}
