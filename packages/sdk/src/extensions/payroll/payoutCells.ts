import { zeroAddress } from 'viem'
import { withoutChainPrefix } from '../../base/chainPrefix.js'
import { parseRecipient, type Recipient } from '../../base/parseRecipient.js'
import { MAX_TABLE_BYTES } from '../../base/table/readTable.js'
import type { TableColumn, TableShape } from '../../base/table/types.js'
import { quoteText } from '../../base/text/toPlainText.js'
import { errors } from './errors.js'

export type PayoutColumn = 'to' | 'amount' | 'memo' | 'token' | 'tokenType' | 'tokenId'

export type PayoutCells = Record<PayoutColumn, string>

type Mapping = readonly TableColumn<PayoutColumn>[]

/** `token` is a symbol or an address, and the zero address for the native coin. */
export type TokenQuery = { token: string; id?: bigint }

export const PAYOUT_TABLE: TableShape<PayoutColumn> = {
  roles: {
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
  headerless: ['to', 'amount', 'memo'],
  amount: 'amount',
  texts: ['memo'],
  onlyBeside: { id: 'tokenType' },
  maxRows: 50_000,
  maxBytes: MAX_TABLE_BYTES,
}

const FUNGIBLE_TYPES = ['', 'erc20', 'native']
const NFT_TYPES = ['nft', 'erc721', 'erc1155']
// The largest attachment holds 1,024 bytes, of which a sender's proved address and the framing take 98.
const MAX_MEMO_BYTES = 900

const refuse = (cause: string): Error => errors.PAYOUT_ROWS_INVALID(cause)

export function readPayee(text: string, chainId: number | undefined): Recipient {
  const payee = parseRecipient(withoutChainPrefix(text, chainId))
  if (payee.address === zeroAddress) throw refuse('The zero address cannot be paid.')
  return payee
}

export function readMemo(memo: string): string {
  const text = memo.normalize('NFC')
  const { length } = new TextEncoder().encode(text)
  if (length > MAX_MEMO_BYTES)
    throw refuse(`The memo has ${length} bytes, and the limit is ${MAX_MEMO_BYTES}.`)
  return text
}

export function readTokenQuery(
  cells: PayoutCells,
  mapping: Mapping,
  fallback: string | undefined,
): TokenQuery {
  const type = cells.tokenType.toLowerCase().replace(/[-\s]/g, '')
  const isNft = NFT_TYPES.includes(type)
  if (!isNft && !FUNGIBLE_TYPES.includes(type))
    throw refuse(
      `The token type ${quoteText(cells.tokenType)} is none of: native, erc20, ${NFT_TYPES.join(', ')}.`,
    )
  const token = readToken(cells.token, type, mapping, fallback)

  // In a payroll, a column called just "id" numbers the payees.
  const ids = mapping.find(({ readAs }) => readAs === 'tokenId')
  const hasId =
    isNft || (ids && cells.tokenId !== '' && type === '' && (ids.isChosen || /token/i.test(ids.title)))
  if (!hasId) return { token }
  if (!/^\d{1,78}$/.test(cells.tokenId) || BigInt(cells.tokenId) >= 2n ** 256n)
    throw refuse(`The token id ${quoteText(cells.tokenId)} is not a whole number below 2^256.`)
  return { token, id: BigInt(cells.tokenId) }
}

function readToken(cell: string, type: string, mapping: Mapping, fallback: string | undefined): string {
  if (type === 'native') {
    if (cell === '' || cell === zeroAddress) return zeroAddress
    throw refuse(`Its type is native, but it names the token ${quoteText(cell)}.`)
  }
  if (cell !== '') return cell
  // In Safe's format, an empty token address means the native coin.
  const isSafeFormat =
    mapping.some(({ readAs, title }) => readAs === 'token' && /address/i.test(title)) &&
    !NFT_TYPES.includes(type)
  if (isSafeFormat && fallback !== undefined)
    throw refuse(
      `Its empty token address is ambiguous: the native coin, or ${quoteText(fallback)}. Fill it in.`,
    )
  if (isSafeFormat) return zeroAddress
  if (fallback === undefined) throw refuse('The token is empty.')
  return fallback
}
