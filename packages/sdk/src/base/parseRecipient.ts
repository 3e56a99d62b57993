import { parseAddress, type SottoAddress } from '@sotto/protocol'
import { type Address, getAddress } from 'viem'
import { errors } from './errors.js'
import { quoteText, withoutInvisibles } from './text/toPlainText.js'

export type Recipient = { kind: 'private'; address: SottoAddress } | { kind: 'public'; address: Address }

const DIGITS = 40

/** A name's owner can point it elsewhere between a review and a payment, so none is resolved. */
export function assertNotName(text: string): void {
  const name = withoutInvisibles(text)
  if (name.length > 255 || !/^[^@:/]+\.[a-z]{2,}$/i.test(name) || /[\da-f]{50}/i.test(name)) return
  throw errors.RECIPIENT_INVALID(
    `${quoteText(name)} is an ENS name, and Sotto does not resolve names.`,
    {},
    { hint: 'Give the address that it stands for.' },
  )
}

/** Reads a `sotto1…` or a 0x address as people paste it, into its one spelling. */
export function parseRecipient(text: string): Recipient {
  assertNotName(text)
  if (/^sotto/i.test(withoutInvisibles(text))) return { kind: 'private', address: parseAddress(text) }
  return { kind: 'public', address: parsePublicAddress(text) }
}

/** Reads a 0x address. Mixed capitals are a checksum, and must hold; all in one case, they are not. */
export function parsePublicAddress(text: string): Address {
  const cleaned = withoutInvisibles(text)
  const digits = cleaned.slice(2)
  // Twice as many digits may be a private key in the wrong place, so the error does not repeat them.
  const shown = /[\da-f]{50}/i.test(cleaned) ? '' : ` ${quoteText(cleaned, 48)}`
  const refuse = (cause: string): Error => errors.RECIPIENT_INVALID(`The address${shown} ${cause}.`)

  if (cleaned === '') throw errors.RECIPIENT_INVALID('The address is empty.')
  assertNotName(cleaned)
  if (/^[\w:-]{1,32}:0x/i.test(cleaned))
    throw refuse('has a chain prefix. If it names this chain, leave it out')
  if (/^sotto1/i.test(cleaned)) throw refuse('is a private one, and a public 0x address is needed here')
  if (/^[\d.,]+e\+\d+$/i.test(cleaned)) throw refuse('was turned into a number by a spreadsheet')
  if (!/^0x/i.test(cleaned)) throw refuse('starts with neither "sotto1" nor "0x"')
  if (!/^[\da-f]*$/i.test(digits)) throw refuse('has a character that is not a hexadecimal digit')
  if (digits.length !== DIGITS) {
    const off = Math.abs(digits.length - DIGITS)
    throw refuse(`is ${off} digit${off === 1 ? '' : 's'} ${digits.length < DIGITS ? 'short' : 'too long'}`)
  }
  const address = getAddress(`0x${digits.toLowerCase()}`)
  if (/[a-f]/.test(digits) && /[A-F]/.test(digits) && address.slice(2) !== digits)
    throw refuse('fails its checksum, so a character is wrong')
  return address
}
