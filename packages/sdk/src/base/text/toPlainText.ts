// Controls move the cursor, and the format characters reorder or hide text. The two joiners stay, as
// emoji and several scripts need them.
const UNSAFE = /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}]/gu
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/**
 * Makes a stranger's text safe to print on one line: every character that could steer a terminal is
 * shown as an escape. Text longer than `maxLength` characters is cut, and ends in an ellipsis.
 */
export function toPlainText(text: string, maxLength: number = Number.POSITIVE_INFINITY): string {
  const characters = text.length > maxLength ? Array.from(text.slice(0, 2 * maxLength + 2)) : []
  const shown = characters.length > maxLength ? `${characters.slice(0, maxLength - 1).join('')}…` : text
  return shown.replace(
    UNSAFE,
    (found) => SHORT_ESCAPES[found] ?? `\\u{${found.codePointAt(0)!.toString(16)}}`,
  )
}

/** Quotes what a user typed, for an error message. */
export function quoteText(text: string, maxLength = 60): string {
  return `"${toPlainText(text, maxLength)}"`
}

/** Drops the spaces and invisible characters that a pasted address or key picks up. */
export function withoutInvisibles(text: string): string {
  return text.replace(INVISIBLE, '')
}
