import { parseAddress } from '@sotto/protocol'
import * as z from 'zod/mini'
import { errors } from '../../../base/errors.js'
import { domain, hex, list, text, uint } from '../../../base/fieldSchemas.js'
import { openSaved, parseSaved, type SavedFormat, writeSaved } from '../../../base/savedFormat.js'
import { joinsplitBodySchema, joinsplitSchema, payoutSchema } from '../../../operation/operationSchemas.js'
import { fromLink, toLink } from '../fragment.js'
import { dutiesOf, MAX_LEGS, type Swap } from './swap.js'

const FORMAT: SavedFormat = { format: 'sotto-swap', version: 1, maxLength: 1_400_000 }

const leg = z.object({
  from: text(200),
  to: text(200),
  assetId: uint(80n),
  amount: uint(128n),
  memo: z.optional(text(1024)),
})

const part = z.object({
  body: joinsplitBodySchema,
  payouts: list(payoutSchema, 1),
  proved: z.optional(z.pick(joinsplitSchema, { size: true, frontier: true, circuitHash: true, proof: true })),
})

const schema = z.object({
  terms: z.object({
    ...domain,
    nonce: hex(32),
    legs: list(leg, MAX_LEGS).check(z.minLength(1)),
    deadline: uint(64n),
    mediator: hex(20),
  }),
  parts: list(z.nullable(part), MAX_LEGS),
})

/** JSON for a file. It shows the terms, and no party's keys or other notes. */
export const serializeSwap = (swap: Swap): string => writeSaved(FORMAT, swap)

export const swapToLink = (swap: Swap, baseUrl?: string): string =>
  toLink('swap', serializeSwap(swap), baseUrl)

/** Reads a swap's file or link. */
export function parseSwap(fileOrLink: string): Swap {
  const json = /^\s*\{/.test(fileOrLink) ? fileOrLink : fromLink('swap', fileOrLink)
  const { terms, parts } = parseSaved(FORMAT, schema, openSaved(FORMAT, json))
  const legs = terms.legs.map((each) => ({
    ...each,
    from: parseAddress(each.from),
    to: parseAddress(each.to),
  }))
  const swap = { terms: { ...terms, legs }, parts }
  if (parts.length !== dutiesOf(swap.terms).length)
    throw errors.MALFORMED_DATA("This swap's parts do not match its legs.")
  return swap
}
