import { derive, type IncomingKeys, keysFromSeed, type SpendingKeys } from '@sotto/protocol/internal'
import type { Prover } from '@sotto/prover'
import { address as anyAddress, bareHex, safeParse } from '@sotto/sdk/internal/schemas'
import type { Abi, Account, Address, Chain, Client, Transport } from 'viem'
import { isAddress } from 'viem'
import * as z from 'zod/mini'
import { errors } from './errors.js'

const decimal = z
  .string()
  .check(z.regex(/^\d{1,30}(\.\d{1,18})?$/, 'Expected a decimal string with at most 18 places'))
const address = anyAddress.check(
  z.refine((text) => isAddress(text), 'Expected a 0x address whose capitals match its checksum'),
)
const whole = (least: number, most: number, usual: number) =>
  z._default(z.int().check(z.gte(least), z.lte(most)), usual)

/** Whole tokens for one native coin; or a Chainlink-style feed of that figure, or with `invert` of its inverse. */
const price = z.union([
  decimal,
  z.strictObject({
    feed: address,
    invert: z._default(z.boolean(), false),
    maxAge: whole(1, 604_800, 86_400),
  }),
])

const sponsor = z.strictObject({
  name: z.string().check(z.regex(/^[\w.-]{1,40}$/, 'Expected up to 40 letters, digits, dots and dashes')),
  keyHash: bareHex(32, 32, "the API key's SHA-256, in lower-case hexadecimal"),
  budget: decimal,
  days: whole(1, 3660, 30),
})

/** What an operator may set. It is plain JSON, and holds no secret. */
const settingsSchema = z.strictObject({
  version: z._default(z.literal(1), 1),
  feeRecipient: z.optional(address),
  prices: z.optional(z.record(z.string(), price)),
  marginPercent: whole(0, 1000, 20),
  quoteSeconds: whole(1, 3600, 300),
  maxGasPriceGwei: z._default(decimal, '500'),
  // By default geth refuses a transaction that offers more than one coin.
  maxTransactionFee: z._default(decimal, '1'),
  sponsors: z._default(z.array(sponsor).check(z.maxLength(1000)), []),
  adapters: z.optional(z.array(z.string())),
  confirmations: z.optional(z.int().check(z.gte(1), z.lte(1000))),
  pollMs: z.optional(z.int().check(z.gte(10), z.lte(60_000))),
  batchWindowMs: z.optional(z.int().check(z.gte(0), z.lte(60_000))),
  batchSize: whole(1, 64, 32),
  // EIP-7825 allows a transaction no more.
  transactionGas: whole(2_000_000, 2 ** 24, 15_000_000),
  repriceSeconds: whole(1, 3600, 30),
  handOverSeconds: whole(2, 86_400, 120),
  queueDepth: whole(1, 1_000_000, 10_000),
  requestsPerSecond: whole(1, 1_000_000, 100),
  pageBytes: whole(1, 2 ** 24, 2 ** 19),
  trustProxy: z._default(z.boolean(), false),
  origins: z.optional(z.array(z.string())),
  documentBytes: whole(1, 2 ** 32, 2 ** 27),
  documentStoreBytes: z._default(z.int().check(z.gte(0)), 2 ** 32),
})

export type Settings = z.output<typeof settingsSchema>
export type Price = z.output<typeof price>
export type Sponsor = z.output<typeof sponsor>

export type RelayerOptions = z.input<typeof settingsSchema> & {
  /** Reads the chain. Its account, which must be a local one, is this instance's sending key. */
  client: Client<Transport, Chain | undefined, Account>
  vault: Address
  /** The periphery's addresses by contract name, as the deployment file gives them. */
  contracts?: Readonly<Record<string, Address>>
  /** Approved adapters that this release has no ABI for. */
  customAdapters?: readonly { address: Address; abi: Abi }[]
  /** The incoming viewing key of the wallet that is paid fees as notes. A local chain needs none. */
  feeKeys?: IncomingKeys
  /** Without it, the database is embedded: in `dataDir`, or else in memory. */
  databaseUrl?: string
  /** Holds the embedded database and the documents. Without it they last until `stop`. */
  dataDir?: string
  host?: string
  port?: number
  /** Turns remote proving on, for those who have `token`. */
  proving?: { token: string; prover?: Prover }
  /** Takes the log, a line of JSON at a time. There is none by default. */
  log?: (line: string) => void
}

/** Who is paid fees as notes on a local chain. Anyone can derive these keys. */
export const devnetFeeKeys = (): SpendingKeys => keysFromSeed(derive('devnet-relayer'))

export function parseSettings(given: unknown): Settings {
  const result = safeParse(settingsSchema, given)
  if (result.success) return result.data
  const { path, message } = result.error.issues[0]!
  throw errors.RELAYER_MISCONFIGURED(`The setting ${path.join('.')} is wrong: ${message}.`.replace('  ', ' '))
}
