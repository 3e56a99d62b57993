export type DecimalMark = '.' | ','

/** One way to read a written number. `mark` is the decimal mark that this reading implies, if any. */
export type Reading = { whole: string; fraction: string; mark: DecimalMark | undefined }

const PLAIN = /^\d*$/
// Groups of three, or India's twos before a last three, all parted by the same character.
const GROUPED = /^[1-9]\d{0,2}([.,' ])(?:\d{3}\1)*\d{3}$|^[1-9]\d?(?:,\d{2})+,\d{3}$/

/** Every way to read digits and marks as a number: none, one, or two for the likes of `1,304`. */
export function readNumeral(text: string): Reading[] {
  const numeral = text.replace(/\p{Zs}/gu, ' ').replace(/[’ʼ]/g, "'")
  if (!/\d/.test(numeral)) return []
  if (!/[.,]/.test(numeral)) return readWith(numeral, '.').map((reading) => ({ ...reading, mark: undefined }))
  return [...readWith(numeral, '.'), ...readWith(numeral, ',')]
}

function readWith(numeral: string, mark: DecimalMark): Reading[] {
  const [whole = '', fraction = '', ...rest] = numeral.split(mark)
  if (rest.length > 0 || !PLAIN.test(fraction) || !(PLAIN.test(whole) || GROUPED.test(whole))) return []
  return [{ whole: whole.replace(/\D/g, ''), fraction, mark }]
}
