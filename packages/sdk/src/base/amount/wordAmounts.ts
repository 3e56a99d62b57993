// The SDK counts in base units, and a person in whole tokens. Every amount in an error is written by `inBaseUnits`,
// so that `wordAmounts` can put it in whole tokens, whatever has been added to the message on its way up.
import { isSottoError, SottoError } from '@sotto/protocol/internal'
import type { Address } from 'viem'

type ShowAmount = (amount: bigint) => string

/** How to show a token's amounts, if it is known. It is asked with no token for those whose token is not named. */
type ShowOf = (token: Address | undefined) => ShowAmount | undefined

const AMOUNT = /\b(\d{1,78}) base units(?: of (0x[\da-fA-F]{40}))?/g
/** A relayer's refusal gives its second amount bare. */
const RELAYERS_FEE = /base units of (0x[\da-fA-F]{40}), and the fee is \d+(?=\.)/g
/** A message can quote a stranger, who must not set a wallet reading tokens without end. */
const MAX_TOKENS = 16

export const inBaseUnits = (amount: bigint, token?: string): string =>
  `${amount} base units${token ? ` of ${token}` : ''}`

export const feesText = (fees: bigint, token?: string): string =>
  fees > 0n ? `, including ${inBaseUnits(fees, token)} in fees` : ''

export type Shortfall = { token: Address; needed: bigint; available: bigint; fees?: bigint }

export const shortfallText = (holder: string, { token, needed, available, fees = 0n }: Shortfall): string =>
  `${holder} has ${inBaseUnits(available, token)} available, and this needs ${inBaseUnits(needed, token)}${feesText(fees, token)}.`

export function feeText(
  { fee, maximum, percent, token }: { fee: bigint; maximum: bigint; percent?: bigint; token: Address },
  show: typeof inBaseUnits,
): string {
  const why = percent === undefined ? '' : `, which is ${percent}% of the amount`
  return `The relayer asks ${show(fee, token)}, and the maximum is ${show(maximum, token)}${why}.`
}

/** The tokens whose amounts an error gives. */
function tokensIn({ message }: SottoError): Address[] {
  const named = [...message.matchAll(AMOUNT)].flatMap(([, , token]) => (token as Address | undefined) ?? [])
  return [...new Set(named)].slice(0, MAX_TOKENS)
}

/** The same error, with its amounts and those of its rows' problems in whole tokens. Its other facts stay as they are. */
export function wordAmounts<Thrown>(error: Thrown, showOf: ShowOf): Thrown | SottoError {
  if (!isSottoError(error)) return error
  const word = (text: string): string =>
    text
      .replace(RELAYERS_FEE, '$& base units of $1')
      .replace(AMOUNT, (found, amount, token) => showOf(token)?.(BigInt(amount)) ?? found)
  const message = word(error.message)
  if (message === error.message) return error
  const { problems } = error.facts
  const worded = Array.isArray(problems) && {
    problems: problems.map((problem) => ({ ...problem, message: word(problem.message) })),
  }
  return new SottoError({ ...error, message, cause: error.cause, facts: { ...error.facts, ...worded } })
}

/** `wordAmounts`, after reading each token that the error names. One that cannot be read stays in base units. */
export async function wordError<Token>(
  error: SottoError,
  read: (token: Address) => Promise<Token>,
  show: (amount: bigint, token: Token) => string,
): Promise<SottoError> {
  const shows = new Map<Address | undefined, ShowAmount>()
  for (const address of tokensIn(error)) {
    const token = await read(address).catch(() => undefined)
    if (token) shows.set(address, (amount) => show(amount, token))
  }
  return wordAmounts(error, (token) => shows.get(token))
}
