import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { base64urlnopad } from '@scure/base'
import { concatBytes, type Domain, derive, fromHex, type Keys, toWord } from '@sotto/protocol/internal'
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate'
import { stringify } from 'viem'
import { errors as core } from '../../../base/errors.js'
import { NO_PAYMENTS, type Tally } from '../../../wallet/history.js'
import { errors } from '../errors.js'
import type { PaymentSummary } from './event.js'

const VERSION = 1
const NONCE_BYTES = 12
const MAX_LENGTH = 4_000_000
const MAX_MEMO_BYTES = 64

/**
 * All that a reader has been told: the wallet's first payments, as `base` sums them up, and then those of `recent`. It
 * needs no store to say what was undone, because it carries the payments that a reorganisation could reach.
 */
export type Position = {
  sequence: number
  base: Tally
  recent: PaymentSummary[]
  /** The highest block of a payment that was reported. */
  block: number
  /** The tally's digest at the last payment, if exactly the payments up to that one were reported. */
  upTo?: string | undefined
}

export const START: Position = { sequence: 0, base: NO_PAYMENTS, recent: [], block: 0 }

/** What a cursor keeps of a payment. */
export const summaryOf = ({
  id,
  asset,
  amount,
  addressIndex,
  invoiceId,
  memo,
}: PaymentSummary): PaymentSummary => ({
  id,
  asset,
  amount,
  addressIndex,
  invoiceId,
  memo: memo && strToU8(memo).length <= MAX_MEMO_BYTES ? memo : undefined,
})

/** Encrypts one wallet's cursors, so that a log of them shows nothing, and one of another wallet is refused. */
export const cursorKeyOf = ({ ivk }: Keys, { chainId, vault }: Domain): Uint8Array =>
  derive('cursor', ivk, toWord(chainId), fromHex(vault))

export function writeCursor(key: Uint8Array, position: Position): string {
  const plain = deflateSync(strToU8(stringify(position)))
  const nonce = derive('cursor-nonce', key.subarray(32), plain).subarray(0, NONCE_BYTES)
  const sealed = chacha20poly1305(key.subarray(0, 32), nonce).encrypt(plain)
  return `sotto-cursor-${VERSION}-${base64urlnopad.encode(concatBytes(nonce, sealed))}`
}

function unseal(key: Uint8Array, body: string): Position {
  try {
    const bytes = base64urlnopad.decode(body)
    const cipher = chacha20poly1305(key.subarray(0, 32), bytes.subarray(0, NONCE_BYTES))
    return JSON.parse(strFromU8(inflateSync(cipher.decrypt(bytes.subarray(NONCE_BYTES)))))
  } catch {
    throw errors.CURSOR_INVALID()
  }
}

export function readCursor(key: Uint8Array, cursor: string): Position {
  const text = typeof cursor === 'string' && cursor.length <= MAX_LENGTH ? cursor.trim() : ''
  const [prefix, version] = /^sotto-cursor-(\d{1,4})-/.exec(text) ?? []
  if (!prefix) throw errors.CURSOR_INVALID('This is not a cursor: one starts with "sotto-cursor-".')
  if (Number(version) !== VERSION)
    throw core.UNSUPPORTED_VERSION(`This cursor has version ${version}, and this release reads ${VERSION}.`)
  const position = unseal(key, text.slice(prefix.length))
  const recent = position.recent.map(({ asset, amount, ...rest }) => ({
    ...rest,
    asset: { ...asset, assetId: BigInt(asset.assetId), id: BigInt(asset.id) },
    amount: BigInt(amount),
  }))
  return { ...position, recent }
}
