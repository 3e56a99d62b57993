import { NO_EXPIRY, NO_LIMIT } from '@sotto/protocol'
import type { ParseAmountOptions } from '../../../base/amount/parseAmount.js'
import { parseAmount } from '../../../base/amount/parseAmount.js'
import { type DateOrder, parseDate } from '../parseDate.js'

const NONE = /^\s*(none|never|unlimited|no limit|no expiry|∞)\s*$/i

/** A limit in whole tokens, or `none`. With 0, a holder can receive but not send. */
export const parseLimit = (text: string, decimals: number, options: ParseAmountOptions = {}): bigint =>
  NONE.test(text) ? NO_LIMIT : parseAmount(text, decimals, { ...options, allowZero: true })

/** A date, which holds to its end, or `never`. */
export const parseExpiry = (text: string, order?: DateOrder): bigint =>
  NONE.test(text) ? NO_EXPIRY : parseDate(text, { edge: 'end', order })
