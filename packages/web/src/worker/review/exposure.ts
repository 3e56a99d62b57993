import { getToken, parsePublicAddress, type SottoContext, type TokenInfo } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import type { Address } from 'viem'
import { readContract } from 'viem/actions'
import { errors } from '../../errors.js'
import { hasIds, shorten } from '../../format.js'
import { accountOf } from '../publicAccount.js'
import type { Summary } from './review.js'

export type ReviewedToken = TokenInfo & { id: bigint; isRegulated: boolean }

export type Exposure = Pick<Summary, 'becomesPublic' | 'staysPrivate'>

export async function readToken(
  context: SottoContext,
  { token, id = 0n }: { token: Address; id?: bigint },
): Promise<ReviewedToken> {
  const info = await getToken(context, { token })
  const [, policyId] = await readContract(context.publicClient, {
    address: context.vault,
    abi: vaultAbi,
    functionName: 'policyOf',
    args: [info.token],
  })
  return { ...info, id, isRegulated: policyId !== 0 }
}

export async function readTypedToken(
  context: SottoContext,
  typed: { token: string; id: string },
): Promise<ReviewedToken> {
  const token = await readToken(context, { token: parsePublicAddress(typed.token) })
  if (!hasIds(token)) return token
  if (!/^\d{1,77}$/.test(typed.id.trim()))
    throw errors.FORM_INVALID(`${token.symbol} is an NFT, so it needs an id: a whole number.`)
  return { ...token, id: BigInt(typed.id.trim()) }
}

export const auditorLine = ({ isRegulated, symbol }: ReviewedToken): string[] =>
  isRegulated ? [`${symbol} is regulated: its auditor sees the amount and the private addresses`] : []

const submitterLine = (context: SottoContext): string[] =>
  context.submitter ? [] : [`Your account ${shorten(accountOf(context))}, since it pays the network fee`]

/** What a private payment shows and hides. A regulated token's policy is public, and so names the token. */
export function paymentExposure(context: SottoContext, tokens: readonly ReviewedToken[]): Exposure {
  const regulated = tokens.filter(({ isRegulated }) => isRegulated)
  const what = regulated.length > 0 ? regulated.map(({ symbol }) => symbol).join(' and ') : 'something'
  return {
    becomesPublic: [
      `That someone moved ${what} inside the vault, and when`,
      ...submitterLine(context),
      ...(context.submitter && regulated.length > 0 ? ['The relayer’s fee'] : []),
      ...regulated.flatMap(auditorLine),
    ],
    staysPrivate: [
      context.submitter ? 'Who pays, and who is paid' : 'Who is paid',
      regulated.length > 0 ? 'The amount' : 'The amount and the token',
      'The memo, and your balance',
    ],
  }
}

export const payoutExposure = (
  context: SottoContext,
  token: ReviewedToken,
  to: string,
  figure: string,
): Exposure => ({
  becomesPublic: [
    `That ${shorten(to)} received ${figure} from the vault`,
    ...submitterLine(context),
    ...auditorLine(token),
  ],
  staysPrivate: ['Which private wallet it came from', 'What that wallet still holds'],
})
