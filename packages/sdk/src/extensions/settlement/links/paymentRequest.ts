import type { Hex } from '@sotto/protocol/internal'
import { type Domain, parseAddress, randomBytes, type SottoAddress, toHex } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import * as z from 'zod/mini'
import { getAddress } from '../../../actions/getAddress.js'
import { errors } from '../../../base/errors.js'
import { count, domain, hex, text, uint } from '../../../base/fieldSchemas.js'
import { openSaved, parseSaved, type SavedFormat, writeSaved } from '../../../base/savedFormat.js'
import { parseToken } from '../../../base/token.js'
import type { SottoContext } from '../../../ports/context.js'
import { parsePayment } from '../../../spend/request.js'
import { checkDeployment } from '../../../vault/checkDeployment.js'
import { fromLink, toLink } from '../fragment.js'

const FORMAT: SavedFormat = { format: 'sotto-request', version: 1, maxLength: 10_000 }

const schema = z.object({
  ...domain,
  to: text(200),
  token: hex(20),
  id: z.optional(uint(256n)),
  amount: z.optional(uint(128n)),
  memo: z.optional(text(1024)),
  nonce: z.optional(hex(8)),
  expiresAt: z.optional(count(40)),
  asksReturnAddress: z.optional(z.boolean()),
})

/** Anyone can write one, so it says where to pay, and not who is asking. */
export type PaymentRequest = Domain & {
  to: SottoAddress
  token: Address
  id?: bigint
  amount?: bigint
  memo?: string
  /** Tells one request from another for the same sum. The first release wrote none. */
  nonce?: Hex
  /** Seconds since 1970. A payment that is mined later may not be credited. */
  expiresAt?: number
  /** Has the payer's wallet prove its address to the payee, for a refund. */
  asksReturnAddress?: boolean
}

export type CreatePaymentRequestParameters = Omit<PaymentRequest, keyof Domain | 'to' | 'nonce'> & {
  /** Defaults to the wallet's first address, which is the one that an allowlist is likely to have. */
  to?: SottoAddress
  baseUrl?: string
}

export async function createPaymentRequest(
  context: SottoContext,
  parameters: CreatePaymentRequestParameters,
): Promise<{ link: string }> {
  const { id, amount, expiresAt, baseUrl } = parameters
  const asksReturnAddress = parameters.asksReturnAddress ? true : undefined
  if (expiresAt !== undefined && !count(40).safeParse(expiresAt).success)
    throw errors.INVALID_ARGUMENT('`expiresAt` must be whole seconds since 1970.')
  const { to, memo } = parsePayment({
    to: parameters.to ?? getAddress(context),
    amount: amount ?? 1n,
    memo: parameters.memo,
    showSender: asksReturnAddress,
  })
  const { chainId, vault } = await checkDeployment(context)
  const request: PaymentRequest = {
    chainId,
    vault,
    to,
    token: parseToken(parameters.token),
    id,
    amount,
    memo,
    nonce: toHex(randomBytes(8)),
    expiresAt,
    asksReturnAddress,
  }
  return { link: toLink('request', writeSaved(FORMAT, request), baseUrl) }
}

export function parsePaymentRequest(link: string): PaymentRequest {
  const request = parseSaved(FORMAT, schema, openSaved(FORMAT, fromLink('request', link)))
  return { ...request, to: parseAddress(request.to), token: parseToken(request.token) }
}
