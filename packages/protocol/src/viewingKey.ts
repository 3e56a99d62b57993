import { hasPrimeOrder } from './babyjub.js'
import { cleanPasted, decodeBech32m, encodeBech32m } from './bech32m.js'
import { concatBytes, toBigInt, toWord } from './bytes.js'
import { errors } from './errors.js'
import { FIELD_ORDER } from './field.js'
import { accountOf, type IncomingKeys, type ViewingKeys } from './keys.js'

const refuse = (cause: string): Error => errors.INVALID_VIEWING_KEY(`This is not a viewing key: ${cause}.`)

export const encodeIncomingKey = ({ account, ivk }: IncomingKeys): string =>
  encodeBech32m('sottoivk', concatBytes(ivk, toWord(account)))

export const encodeViewingKey = ({ ivk, ovk, nk, spendPublicKey }: ViewingKeys): string =>
  encodeBech32m('sottofvk', concatBytes(ivk, ovk, ...[nk, spendPublicKey.x, spendPublicKey.y].map(toWord)))

function fieldAt(bytes: Uint8Array, offset: number): bigint {
  const value = toBigInt(bytes.subarray(offset, offset + 32))
  if (value >= FIELD_ORDER) throw refuse('a number in it is out of range')
  return value
}

/** Reads an incoming (`sottoivk1…`) or a full (`sottofvk1…`) viewing key. */
export function keysFromViewingKey(text: string): IncomingKeys | ViewingKeys {
  if (cleanPasted(text.slice(0, 100)).startsWith('sottoivk')) {
    const bytes = decodeBech32m(text, { prefix: 'sottoivk', length: 64, refuse })
    return { ivk: bytes.slice(0, 32), account: fieldAt(bytes, 32) }
  }
  const bytes = decodeBech32m(text, { prefix: 'sottofvk', length: 160, refuse })
  const nk = fieldAt(bytes, 64)
  const spendPublicKey = { x: fieldAt(bytes, 96), y: fieldAt(bytes, 128) }
  if (!hasPrimeOrder(spendPublicKey)) throw refuse('its public key is not on the curve')
  const account = accountOf(spendPublicKey, nk)
  return { ivk: bytes.slice(0, 32), ovk: bytes.slice(32, 64), nk, spendPublicKey, account }
}
