import { decodeAddress, FIELD_ORDER, type Hex, toHex, toWord } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { assertNotName } from '../../base/parseRecipient.js'
import { withoutInvisibles } from '../../base/text/toPlainText.js'

/** A `sotto1…` address, or its owner key in 64 hex digits: all of it that the list and the auditor see. */
export type Holder = string

export const formatOwnerKey = (ownerKey: bigint): Hex => toHex(toWord(ownerKey))

export function ownerKeyOfHolder(holder: Holder): bigint {
  const text = withoutInvisibles(holder)
  if (/^0x[\da-f]{40}$/i.test(text)) {
    const hint = "Give the holder's sotto1… address. Public accounts go in a door rule."
    throw errors.INVALID_RECIPIENT(
      `${text} is a public account, and the list holds Sotto addresses.`,
      {},
      { hint },
    )
  }
  assertNotName(text)
  if (!/^0x[\da-f]{64}$/i.test(text)) return decodeAddress(holder).ownerKey
  const ownerKey = BigInt(text.toLowerCase())
  if (ownerKey === 0n || ownerKey >= FIELD_ORDER)
    throw errors.INVALID_ARGUMENT('This is not an owner key: it is out of range.')
  return ownerKey
}
