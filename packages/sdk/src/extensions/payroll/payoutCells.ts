import { zeroAddress } from 'viem'
import { parseRecipient, type Recipient } from '../../base/parseRecipient.js'
import { quoteText, withoutInvisibles } from '../../base/text/toPlainText.js'
import { errors } from './errors.js'

export type PayoutCells = Record<'to' | 'amount' | 'memo' | 'token' | 'tokenType' | 'tokenId', string>

/** `token` is a symbol or an address, and the zero address for the native coin. */
export type TokenQuery = { token: string; id?: bigint }

export const PAYOUT_TABLE = {
  columns: {
    to: [
      'to',
      'receiver',
      'recipient',
      'address',
      'payee',
      'beneficiary',
      'destination',
      'wallet',
      'to address',
      'wallet address',
      'sotto address',
      'receiver address',
      'recipient address',
    ],
    amount: ['amount', 'value', 'quantity', 'sum'],
    memo: ['memo', 'note', 'notes', 'reference', 'description', 'message', 'comment'],
    token: ['token', 'token address', 'symbol', 'token symbol', 'asset', 'currency'],
    tokenType: ['token type'],
    tokenId: ['token id', 'id'],
  },
  required: ['to', 'amount'],
  headerless: {
    columns: ['to', 'amount', 'memo'],
    isData: (cell: string): boolean => /^(0x[\da-f]{20}|sotto1\w{20})/i.test(withoutInvisibles(cell)),
  },
} as const

const FUNGIBLE_TYPES = ['', 'erc20', 'native']
const NFT_TYPES = ['nft', 'erc721', 'erc1155']
// The largest attachment holds 1,024 bytes, of which a sender's proved address and the framing take 98.
const MAX_MEMO_BYTES = 900

const refuse = (cause: string): Error => errors.PAYOUT_ROWS_INVALID(cause)

export function readPayee(text: string): Recipient {
  const payee = parseRecipient(text)
  if (payee.address === zeroAddress) throw refuse('The zero address cannot be paid.')
  return payee
}

export function readMemo({ memo, amount }: PayoutCells, separator: string): string {
  if (separator === ',' && /^[1-9]\d{0,2}$/.test(amount) && /^\d{3}\.\d+$/.test(memo))
    throw refuse(
      `It is ambiguous: ${amount},${memo} could be one amount, or ${amount} and a memo. Remove the comma, or write ${amount}.0.`,
    )
  const text = memo.normalize('NFC')
  const { length } = new TextEncoder().encode(text)
  if (length > MAX_MEMO_BYTES)
    throw refuse(`The memo has ${length} bytes, and the limit is ${MAX_MEMO_BYTES}.`)
  return text
}

export function readTokenQuery(
  cells: PayoutCells,
  titles: Partial<PayoutCells>,
  fallback: string | undefined,
): TokenQuery {
  const type = cells.tokenType.toLowerCase().replace(/[-\s]/g, '')
  const isNft = NFT_TYPES.includes(type)
  if (!isNft && !FUNGIBLE_TYPES.includes(type))
    throw refuse(
      `The token type ${quoteText(cells.tokenType)} is none of: native, erc20, ${NFT_TYPES.join(', ')}.`,
    )
  const token = readToken(cells.token, type, titles, fallback)

  // In a payroll, a column called just "id" numbers the payees.
  const hasId = isNft || (cells.tokenId !== '' && type === '' && /token/i.test(titles.tokenId ?? ''))
  if (!hasId) return { token }
  if (!/^\d{1,78}$/.test(cells.tokenId) || BigInt(cells.tokenId) >= 2n ** 256n)
    throw refuse(`The token id ${quoteText(cells.tokenId)} is not a whole number below 2^256.`)
  return { token, id: BigInt(cells.tokenId) }
}

function readToken(
  cell: string,
  type: string,
  titles: Partial<PayoutCells>,
  fallback: string | undefined,
): string {
  if (type === 'native') {
    if (cell === '' || cell === zeroAddress) return zeroAddress
    throw refuse(`Its type is native, but it names the token ${quoteText(cell)}.`)
  }
  if (cell !== '') return cell
  // In Safe's format, an empty token address means the native coin.
  const isSafeFormat = /address/i.test(titles.token ?? '') && !NFT_TYPES.includes(type)
  if (isSafeFormat && fallback !== undefined)
    throw refuse(
      `Its empty token address is ambiguous: the native coin, or ${quoteText(fallback)}. Fill it in.`,
    )
  if (isSafeFormat) return zeroAddress
  if (fallback === undefined) throw refuse('The token is empty.')
  return fallback
}
