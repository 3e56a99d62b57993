import type { Domain, Hex, Operation } from '@sotto/protocol'
import * as z from 'zod/mini'
import { domain, hex, uint } from '../../../base/fieldSchemas.js'
import { openSaved, parseSaved, type SavedFormat, writeSaved } from '../../../base/savedFormat.js'
import { operationSchema } from '../../../operation/operationSchemas.js'
import { fromLink, toLink } from '../fragment.js'

const FORMAT: SavedFormat = { format: 'sotto-claim', version: 1, maxLength: 50_000 }

const schema = z.union([
  z.object({ ...domain, secret: hex(32), birthday: uint(64n) }),
  z.object({ ...domain, operation: operationSchema }),
])

/** The seed of a wallet that holds one note. Whoever has it can spend that note. */
export type BearerLink = Domain & { secret: Hex; birthday: bigint }

/** That wallet's proved withdrawal to one address. It holds no key, so it can pay nobody else. */
export type BoundLink = Domain & { operation: Operation }

export type ClaimLink = BearerLink | BoundLink

export const writeClaimLink = (link: ClaimLink, baseUrl?: string): string =>
  toLink('claim', writeSaved(FORMAT, link), baseUrl)

export const parseClaimLink = (link: string): ClaimLink =>
  parseSaved(FORMAT, schema, openSaved(FORMAT, fromLink('claim', link)))
