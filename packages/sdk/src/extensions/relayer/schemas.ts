import { type JoinsplitCircuit, SHAPES, STANDARDS } from '@sotto/protocol/internal'
import * as z from 'zod/mini'
import { address, hex, matching } from '../../base/fieldSchemas.js'
import { operationSchema } from '../../operation/operationSchemas.js'

export const MAX_LOOKUPS = 1000
export const MAX_QUOTE_SECONDS = 3600

const upTo = (most: number) => z.int().check(z.gte(0), z.lte(most))

const hash = hex(32)
const bytes = hex(0, Infinity)
const count = z.int().check(z.gte(0))
const uint = z.pipe(
  matching(/^\d{1,77}$/, 'a decimal string'),
  z.transform((text) => BigInt(text)),
)
const word = z.pipe(
  matching(/^\d{1,78}$/, 'a decimal string'),
  z.transform((text) => BigInt(text)),
)
const failure = z.object({ code: matching(/^[A-Z_]{1,40}$/, 'an error code'), message: z.string() })
const circuit = z.enum(Object.keys(SHAPES) as JoinsplitCircuit[])

/** The JSON of the relayer's API, for both of its ends. A number that may pass 2^53 is a decimal string. */
export const schemas = {
  error: z.object({ error: z.extend(failure, { hint: z.string() }) }),
  byId: z.object({ id: hash }),
  byNullifier: z.object({ nullifier: uint }),
  byEngine: z.object({ engine: address }),

  info: z.object({
    version: z.literal(1),
    chainId: count,
    vault: address,
    deployedAt: uint,
    gateway: z.optional(address),
    adapters: z.array(address),
    circuits: z.array(
      z.object({
        id: count,
        name: z.optional(z.string()),
        verifier: address,
        keyHash: hash,
        development: z.boolean(),
        active: z.boolean(),
      }),
    ),
    policies: z.array(z.object({ policyId: count, engine: address })),
    fees: z.object({
      depositBps: count,
      withdrawalBps: count,
      recipient: address,
      noteAddress: z.string(),
      tokens: z.union([z.array(address), z.literal('any')]),
    }),
    proving: z.boolean(),
    documents: z.boolean(),
    limits: z.record(z.string(), z.number()),
  }),
  assets: z.object({
    assets: z.array(z.object({ assetId: uint, standard: z.enum(STANDARDS), token: address, id: word })),
    next: z.optional(uint),
  }),
  stats: z.object({
    block: uint,
    digest: bytes,
    notes: count,
    nullifiers: count,
    operations: count,
    assets: count,
    pending: count,
  }),

  quoteRequest: z.object({
    token: address,
    joinsplits: z._default(z.array(circuit).check(z.maxLength(64)), []),
    payouts: z._default(upTo(64), 0),
    depositNotes: z._default(upTo(128), 0),
    attachmentBytes: z._default(upTo(2 ** 20), 0),
    extraGas: z._default(upTo(30_000_000), 0),
    validFor: z.optional(upTo(MAX_QUOTE_SECONDS)),
  }),
  quote: z.object({
    chainId: count,
    vault: address,
    fee: uint,
    recipient: address,
    noteAddress: z.string(),
    expiresAt: count,
    sponsored: z.boolean(),
  }),

  submission: z
    .object({
      operation: z.optional(operationSchema),
      call: z.optional(z.object({ to: address, data: bytes })),
    })
    .check(z.refine(({ operation, call }) => !operation !== !call, 'Expected one of "operation" and "call"')),
  status: z.object({
    id: hash,
    state: z.enum(['queued', 'sent', 'landed', 'failed', 'expired']),
    txHash: z.optional(hash),
    blockNumber: z.optional(uint),
    reason: z.optional(failure),
  }),

  lookUpRequest: z.object({ nullifiers: z.array(uint).check(z.maxLength(MAX_LOOKUPS)) }),
  lookUp: z.object({
    block: uint,
    spends: z.array(z.nullable(z.object({ blockNumber: uint, txHash: hash }))),
  }),

  key: z.object({ development: z.boolean(), verificationKey: z.record(z.string(), z.unknown()) }),
  proof: z.object({
    proof: z.array(word).check(z.length(8)),
    publicSignals: z.array(word).check(z.maxLength(64)),
  }),
}

export type RelayerInfo = z.output<typeof schemas.info>
export type RelayerQuote = z.output<typeof schemas.quote>
export type RelayerQuoteRequest = z.input<typeof schemas.quoteRequest>
export type RelayerStatus = z.output<typeof schemas.status>
