import {
  DISCLOSED_NOTES,
  type DisclosureStatement,
  type Domain,
  type Hex,
  type SottoAddress,
} from '@sotto/protocol/internal'
import * as z from 'zod/mini'
import { domain, field, hex, matching } from '../../base/fieldSchemas.js'
import { openSaved, parseSaved, type SavedFormat, writeSaved } from '../../base/savedFormat.js'
import { joinsplitSchema } from '../../operation/operationSchemas.js'

/** A proved claim. It shows the notes' nullifiers, so whoever has it will see when they are spent. */
export type Disclosure = DisclosureStatement & { circuitHash: bigint; proof: readonly bigint[] }

/** The opening of one note. Whoever has it can read that note, its memo included, and no other. */
export type Receipt = Domain & { txHash: Hex; position: number; to: SottoAddress; noteSeed: Hex }

const DISCLOSURE: SavedFormat = { format: 'sotto-disclosure', version: 1, maxLength: 32_768 }
const RECEIPT: SavedFormat = { format: 'sotto-receipt', version: 1, maxLength: 4096 }

const { publicAsset: assetId, publicValue: amount, size, frontier, proof } = joinsplitSchema.shape
const { chainId, vault } = domain
const bytes32 = hex(32)

const disclosureSchema = z.object({
  chainId,
  vault,
  challenge: bytes32,
  claim: z.object({ assetId, minimum: amount, maximum: amount, subject: field, reference: field }),
  tree: z.object({ size, frontier }),
  nullifiers: z.array(field).check(z.length(DISCLOSED_NOTES)),
  circuitHash: field,
  proof,
})

const receiptSchema = z.object({
  chainId,
  vault,
  txHash: bytes32,
  position: size,
  to: matching<SottoAddress>(/^sotto1[a-z\d]+$/, 'a Sotto address'),
  noteSeed: hex(16),
})

export const serializeDisclosure = (disclosure: Disclosure): string => writeSaved(DISCLOSURE, disclosure)

export const parseDisclosure = (text: string): Disclosure =>
  parseSaved(DISCLOSURE, disclosureSchema, openSaved(DISCLOSURE, text))

export const serializeReceipt = (receipt: Receipt): string => writeSaved(RECEIPT, receipt)

export const parseReceipt = (text: string): Receipt =>
  parseSaved(RECEIPT, receiptSchema, openSaved(RECEIPT, text))
