import { type JoinsplitCircuit, SHAPES, STANDARDS } from '@sotto/protocol/internal'
import * as z from 'zod/mini'
import { address, count, domain, field, hex, list, text, uint } from '../base/fieldSchemas.js'
import type { SavedFormat } from '../base/savedFormat.js'
import { openSaved, parseSaved, writeSaved } from '../base/savedFormat.js'
import type { PaymentPlan } from './paymentPlan.js'

const FORMAT: SavedFormat = { format: 'sotto-plan', version: 1, maxLength: 2_000_000 }

const amount = uint(128n)
const fact = z.union([text(1024), z.number(), list(text(1024), 1024), list(z.number(), 50_000)])
const token = { standard: z.enum(STANDARDS), token: address, id: uint(256n) }

const payment = {
  to: text(200),
  amount,
  memo: z.optional(text(1024)),
  document: z.optional(hex(32)),
  data: z.optional(hex(0, 1024)),
}

const base = {
  ...domain,
  id: text(256),
  amount,
  relayerFee: amount,
  protocolFee: amount,
  maxFees: amount,
  transactions: count(32),
  becomesPublic: list(z.enum(['account', 'token', 'amount', 'recipient', 'fee']), 8),
  warnings: list(
    z.object({
      code: text(64),
      severity: z.enum(['notice', 'grave']),
      message: text(1024),
      facts: z.record(text(64), fact),
    }),
    64,
  ),
}

const schema = z.discriminatedUnion('kind', [
  z.object({
    ...base,
    kind: z.literal('spend'),
    from: text(200),
    account: z.optional(address),
    asset: z.object({ ...token, assetId: uint(80n) }),
    payments: list(z.object({ ...payment, showSender: z.optional(z.boolean()) }), 15),
    payouts: list(z.object({ to: address, amount }), 63),
    sendsAll: z.boolean(),
    last: z.optional(
      z.object({
        circuit: z.enum(Object.keys(SHAPES) as JoinsplitCircuit[]),
        relayerFee: amount,
        firstNote: z.optional(field),
      }),
    ),
  }),
  z.object({
    ...base,
    kind: z.literal('deposit'),
    account: address,
    asset: z.object(token),
    recipients: list(z.object(payment), 128),
    notes: list(z.object({ key: field, blinding: field, amount, ciphertext: hex(0, 2048) }), 128),
    way: z.enum(['approval', 'permit', 'relayer']),
    start: z.object({ block: uint(64n), size: count(32), digest: hex(28) }),
  }),
])

/** A plan as JSON. It holds no key, but it names the payees and the amounts. */
export const serializePlan = (plan: PaymentPlan): string => writeSaved(FORMAT, plan)

export const parsePlan = (json: string): PaymentPlan => parseSaved(FORMAT, schema, openSaved(FORMAT, json))
