import { NO_EXPIRY, NO_LIMIT } from '@sotto/protocol'
import { parseAmount } from '../../../base/amount/parseAmount.js'
import { type DateOrder, parseDate } from '../parseDate.js'

export const meansNone = (text: string): boolean =>
  /^\s*(none|never|unlimited|no limit|no expiry|∞)\s*$/i.test(text)

/** A limit in whole tokens, or `none`. With 0, a holder can receive but not send. */
export const parseLimit = (text: string, decimals: number): bigint =>
  meansNone(text) ? NO_LIMIT : parseAmount(text, decimals, { allowZero: true })

/** A date, which holds to its end, or `never`. */
export const parseExpiry = (text: string, order?: DateOrder): bigint =>
  meansNone(text) ? NO_EXPIRY : parseDate(text, { edge: 'end', order })
