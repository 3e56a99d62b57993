import { policyIdOf } from '@sotto/protocol/internal'
import type { Asset, TokenParameters } from '@sotto/sdk'
import { getToken, parsePublicAddress, type SottoContext } from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { hasIds } from '@sotto/sdk/internal'
import { errors } from '../../errors.js'
import { marked, shorten } from '../../format.js'
import { accountOf } from '../publicAccount.js'
import type { Listed, Summary } from './review.js'

export type ReviewedToken = ResolvedToken & { isRegulated: boolean }

export type Exposure = Pick<Summary, 'becomesPublic' | 'staysPrivate'>

async function withPolicy(
  context: SottoContext,
  token: ResolvedToken,
  { symbols }: Listed,
): Promise<ReviewedToken> {
  const { policyId } = await (await context.openPool(context)).policyOf(token.token)
  return { ...(symbols ? marked(token, symbols) : token), isRegulated: policyId !== 0 }
}

export const readToken = async (
  context: SottoContext,
  { token, id = 0n, symbols }: TokenParameters & Listed,
): Promise<ReviewedToken> => withPolicy(context, { ...(await getToken(context, { token })), id }, { symbols })

/** A token that was bound to a policy after its first deposit has open notes too, which no auditor sees. */
export const asHeld = (token: ReviewedToken, { assetId }: Asset): ReviewedToken => ({
  ...token,
  isRegulated: policyIdOf(assetId) !== 0,
})

export async function readTypedToken(
  context: SottoContext,
  typed: Listed & { token: string; id: string },
): Promise<ReviewedToken> {
  const token = await readToken(context, { token: parsePublicAddress(typed.token), symbols: typed.symbols })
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
