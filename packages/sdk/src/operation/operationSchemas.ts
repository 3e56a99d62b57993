import { STANDARDS } from '@sotto/protocol/internal'
import * as z from 'zod/mini'
import { count, domain, field, hex, list, text, uint } from '../base/fieldSchemas.js'

const MAX_SLOTS = 16
const MAX_JOINSPLITS = 64

const point = z.object({ x: field, y: field })
const siblings = list(z.array(field).check(z.length(3)), 16)
const tree = { size: count(32), frontier: list(field, 48) }

const body = {
  circuit: count(16),
  nullifiers: list(field, MAX_SLOTS),
  commitments: list(field, MAX_SLOTS),
  ciphertexts: hex(0, 2048 * MAX_SLOTS),
  publicAsset: uint(80n),
  publicValue: uint(128n),
  policyId: count(32),
  listRoot: field,
  audit: list(field, 64),
}

export const payoutSchema = z.object({ asset: uint(80n), amount: uint(128n), recipient: hex(20) })

export const joinsplitBodySchema = z.object(body)

export const joinsplitSchema = z.object({
  ...body,
  ...tree,
  circuitHash: field,
  proof: z.array(uint(256n)).check(z.length(8)),
})

const operationOf = <J extends z.ZodMiniType>(joinsplit: J) =>
  z.object({
    joinsplits: list(joinsplit, MAX_JOINSPLITS).check(z.minLength(1)),
    payouts: list(payoutSchema, 64),
    deadline: uint(64n),
    submitter: hex(20),
    context: hex(32),
  })

export const operationSchema = operationOf(joinsplitSchema)

const listPath = z.object({
  index: count(32),
  leaf: z.object({ low: field, high: field, limit: uint(128n), expiry: uint(64n) }),
  siblings,
})

const input = z.object({
  position: count(32),
  siblings,
  diversifier: uint(88n),
  blinding: field,
  value: uint(128n),
})

const output = z.object({
  role: z.enum(['payment', 'change', 'fee', 'padding']),
  to: text(200),
  value: uint(128n),
  noteSeed: hex(16),
  sender: z.optional(text(200)),
  memo: z.optional(text(1024)),
  document: z.optional(hex(32)),
  data: z.optional(hex(0, 1024)),
})

const draftSchema = z.object({
  id: text(64),
  circuit: count(16),
  asset: z.object({ assetId: uint(80n), standard: z.enum(STANDARDS), token: hex(20), id: uint(256n) }),
  tree: z.object(tree),
  inputs: list(z.nullable(input), MAX_SLOTS),
  outputs: list(z.nullable(output), MAX_SLOTS),
  publicValue: uint(128n),
  regulated: z.optional(
    z.object({
      auditorKey: point,
      listRoot: field,
      auditScalar: field,
      fromPath: listPath,
      outputPaths: list(z.nullable(listPath), MAX_SLOTS),
    }),
  ),
})

const unsigned = {
  ...domain,
  operation: operationOf(joinsplitBodySchema),
  drafts: list(draftSchema, MAX_JOINSPLITS),
}

export const stageSchemas = {
  unsigned: z.object(unsigned),
  signed: z.object({ ...unsigned, signatures: list(z.object({ r: point, s: field }), MAX_JOINSPLITS) }),
  proved: z.object({ ...domain, operation: operationSchema }),
}
