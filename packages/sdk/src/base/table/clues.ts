// What a title or a value suggests that a column holds. A clue only ever raises a question, so the lists err on
// the long side.
import { withoutInvisibles } from '../text/toPlainText.js'
import { wordsOf } from './titles.js'

const anyOf = (words: string): string => words.trim().split(/\s+/).join('|')
const hasWord = (words: string): RegExp => new RegExp(`(?:^| )(?:${anyOf(words)})(?:e?s)?\\d*(?: |$)`)

const CURRENCIES =
  anyOf(`USD EUR GBP CHF JPY CNY CAD AUD NZD INR BRL MXN SEK NOK DKK PLN CZK SGD HKD KRW ZAR AED NGN
  W?ETH W?BTC USD[CTS] EURC DAI PYUSD GHO MATIC POL BNB AVAX XDAI`)
const STATES =
  anyOf(`approved? rejected declined den(y|ied) allowed blocked banned revoked removed suspended frozen
  freeze pending (un)?paid cancell?ed void(ed)? failed passed (un)?verified (in)?active (en|dis)abled expired
  terminated hold skip(ped)? (in|ex)cluded? sanctioned (in)?eligible done sent completed? refunded draft abgelehnt
  bezahlt storniert offen gesperrt refuse annule rechazado pagado`)
const UNITS = anyOf(
  `g?wei cents? pence sats? satoshis? thousands millions billions base.?units? smallest atomic bps`,
)

const TITLES: [RegExp, string][] = [
  [hasWord(`${UNITS} unit decimal scale multiplier factor denomination einheit`), 'a unit'],
  [
    hasWord(
      `currency currencies ccy curr? token coin asset symbol ticker chain network wahrung devise moneda valuta`,
    ),
    'a currency',
  ],
  [
    hasWord('limit limite max maximum min minimum cap ceiling threshold quota allowance tier level'),
    'a limit',
  ],
  [
    hasWord(`date datum fecha expiry expire expiration until valid validity due deadline start end unlock vesting
      schedule scheduled when time timestamp`),
    'a date',
  ],
  [
    hasWord(`${STATES} status state statut estado stato approval kyc aml pep sanction action result decision outcome
      flag eligibility verification accredited ok (black|white|allow|deny|block)list(ed)?`),
    'a status',
  ],
  [
    hasWord(`amount amt value quantity qty sum total net gross salary wage pay payout bonus fee tax deduction price
      balance share percent betrag montant importe valor ${CURRENCIES.toLowerCase()}`),
    'an amount',
  ],
]

/** Titles under which capitals and whole numbers are names and codes. */
const PLAIN =
  hasWord(`name surname department dept team division office role position title company employee id no nr
  num number # row line index ref reference invoice phone mobile tel zip postcode postal email mail country city
  centre center year iban`)
const STATE = new RegExp(
  `^(?:(?:not|on|in|kyc) )?(?:${STATES})(?: .*)?$|^(?:yes|no|true|false|ja|nein|oui|non|do not .*)$`,
)
const UNIT = new RegExp(`(?:^| )(?:${UNITS})(?: |$)`)
const SCALE = /^(?:in )?(?:k|m|mm|bn|raw|units?|x? ?1?0{2,}s?|(?:10 |1e)\d+|\d+ decimals)$|[%‰]/
const CURRENCY = new RegExp(`^(?:${CURRENCIES}|\\p{Sc})$`, 'iu')
const MONEY = new RegExp(`^(?:${CURRENCIES}|\\p{Sc}) ?\\d|\\d ?(?:${CURRENCIES}|\\p{Sc}|%)$`, 'iu')
const IN_CURRENCY = new RegExp(`(?:\\bin |\\()(${CURRENCIES})\\b`)
const DATE =
  /^(?:\d{4}[./-]\d\d?[./-]\d\d?|\d\d?[./-]\d\d?[./-](?:\d\d){1,2}|\d\d?[ .-]+[a-z]{3,9}[ .,-]+\d{2,4}|[a-z]{3,9}[ .]+\d\d?[ ,]+\d{4})(?:$|[ t,])/i

/** Whether a cell starts as an address does. It may still be a wrong one. */
export const isAddressLike = (cell: string): boolean =>
  /^(?:[\w-]+:){0,2}(?:0x[\da-f]{20}|sotto1\w{20})|^[\w.-]+\.eth$/i.test(
    withoutInvisibles(cell.slice(0, 300)),
  )

export const namesUnit = (remark: string): boolean =>
  UNIT.test(wordsOf(remark)) || SCALE.test(wordsOf(remark))

/** What a line above the header, such as "Amounts in EUR", says of the amounts. */
export function remarksInCaption(caption: string): string[] {
  return [UNIT.exec(wordsOf(caption))?.[0].trim(), IN_CURRENCY.exec(caption)?.[1]].flatMap(
    (found) => found ?? [],
  )
}

export const clueInTitle = (title: string): string | undefined =>
  TITLES.find(([pattern]) => pattern.test(wordsOf(title)))?.[1] ??
  (/[\p{Sc}%]/u.test(title) ? 'an amount' : undefined)

export const isPlainTitle = (title: string): boolean => PLAIN.test(wordsOf(title))

export function clueInValue(value: string, isPlain: boolean): string | undefined {
  if (isAddressLike(value)) return 'an address'
  if (value.length > 40) return undefined
  const words = wordsOf(value)
  // Under a plain title a status is the whole cell, or "Active Trading Ltd" would be one.
  if (STATE.test(words) && !(isPlain && words.includes(' ')) && !(isPlain && value === 'NO'))
    return 'a status'
  if (CURRENCY.test(value) && (!isPlain || value === value.toUpperCase())) return 'a currency'
  if (DATE.test(value)) return 'a date'
  if (MONEY.test(value) || /^-?[\d.,' ]*\d[.,]\d+$/.test(value)) return 'an amount'
  if (isPlain) return undefined
  if (UNIT.test(words)) return 'a unit'
  if (/^[yn✓✔✗✘x]$/i.test(value)) return 'a status'
  if (/^[A-Z]{3,5}$/.test(value)) return 'a currency'
  return /^-?\d[\d' ]*$/.test(value) ? 'an amount' : undefined
}
