import { type Asset, type Domain, type Hex, STANDARDS, type TaskOptions } from '@sotto/protocol/internal'
import { type Address, isAddress, zeroAddress } from 'viem'
import * as z from 'zod/mini'
import { errors } from '../../../base/errors.js'
import { count, domain, field, hex, uint } from '../../../base/fieldSchemas.js'
import { openSaved, parseSaved, type SavedFormat, writeSaved } from '../../../base/savedFormat.js'
import type { TokenParameters } from '../../../base/token.js'
import { assertSameVault } from '../../../ports/assertSameVault.js'
import type { SottoContext } from '../../../ports/context.js'
import { parseValue } from '../../../spend/request.js'
import { readVault } from '../../../vault/askNodes.js'
import { checkDeployment } from '../../../vault/checkDeployment.js'
import { readAsset } from '../../../vault/readAsset.js'
import { readBlock } from '../../../vault/readHead.js'
import { blankNote } from '../../adapter/blankNote.js'
import { fromLink, toLink } from '../fragment.js'
import { createParty, escrowMessage, type Offer, offerHashOf, partyAccount } from './terms.js'

const FORMAT: SavedFormat = { format: 'sotto-escrow-offer', version: 1, maxLength: 10_000 }
const DAY = 86_400
const MAX_DAYS = 365

const note = z.object({ key: field, blinding: field, ciphertext: hex(0, 2048) })
const seller = z.object({ key: hex(20), nonce: hex(16), note })
const schema = z.object({
  ...domain,
  offer: z.object({ asset: uint(80n), amount: uint(128n), expiry: count(40), arbiter: hex(20), seller }),
  signature: hex(65),
})

export type SignedOffer = Domain & { offer: Offer; signature: Hex }

export type OfferEscrowParameters = TokenParameters &
  TaskOptions & {
    amount: bigint
    /** A public account, or a multisig, that may release, refund or split it until it expires. */
    arbiter?: Address
    /** Seconds from now until the buyer may take it back: 14 days by default, 365 at most. */
    validFor?: number
    /** Shown in the seller's own history when it is paid. */
    memo?: string
    baseUrl?: string
  }

/** The seller's side: a link with its terms and a blank note to its wallet, for a buyer to fund. It sends nothing. */
export async function offerEscrow(
  context: SottoContext,
  parameters: OfferEscrowParameters,
): Promise<{ link: string }> {
  const { arbiter = zeroAddress, validFor = 14 * DAY } = parameters
  const amount = parseValue(parameters.amount)
  if (!isAddress(arbiter)) throw errors.INVALID_ARGUMENT('`arbiter` must be a 0x address.')
  if (!Number.isInteger(validFor) || validFor < 1 || validFor > MAX_DAYS * DAY)
    throw errors.INVALID_ARGUMENT(`\`validFor\` must be a whole number of seconds, up to ${MAX_DAYS} days.`)
  const { token, note: blank } = await blankNote(context, parameters)
  const asset = await readVault(context, { functionName: 'assetIdOf', args: [token] })
  if (asset === 0n)
    throw errors.INVALID_ARGUMENT(
      `Nobody has deposited this ${STANDARDS[token.standard]} token yet, so nobody can pay in it.`,
    )

  const now = Math.max(Number((await readBlock(context, 'latest')).timestamp), Math.floor(Date.now() / 1000))
  const offer = { asset, amount, expiry: now + validFor, arbiter, seller: createParty(context, blank) }
  const message = await escrowMessage(context, 'Offer', { offer: offerHashOf(offer) })
  const signature = await partyAccount(context, offer.seller.nonce).signTypedData(message)
  const { chainId, vault } = await checkDeployment(context)
  return {
    link: toLink('escrow', writeSaved(FORMAT, { chainId, vault, offer, signature }), parameters.baseUrl),
  }
}

/** An offer's terms, with its token as the vault gives it, for the buyer to review. */
export async function getEscrowOffer(
  context: SottoContext,
  { link }: { link: string },
): Promise<SignedOffer & { asset: Asset }> {
  const signed = parseSaved(FORMAT, schema, openSaved(FORMAT, fromLink('escrow', link)))
  await assertSameVault(context, signed)
  return { ...signed, asset: await readAsset(context, signed.offer.asset) }
}
