import { lineAt } from './lineAt.js'

/** Each value takes tens of bytes once parsed, so a text's length alone does not bound its memory. */
const MAX_VALUES = 4_000_000

const SPACE = /[ \t\r\n]*/y
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const PLAIN = /[ !#-[\]-\uffff]*/y

/** Where a text stops being JSON. Engines either do not say, or quote the text, which may hold a secret. */
function faultAt(text: string): number {
  let at = 0
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at
    const isFound = pattern.test(text)
    if (isFound) at = pattern.lastIndex
    return isFound
  }
  const mark = (character: string): boolean => take(SPACE) && text[at] === character && ++at > 0
  const rest = (): boolean => {
    while (take(PLAIN) && take(ESCAPE));
    return text[at] === '"' && ++at > 0
  }
  const closers: string[] = []
  for (;;) {
    if (closers.at(-1) === '}' && !(mark('"') && rest() && mark(':'))) return at
    const closer = mark('{') ? '}' : mark('[') ? ']' : undefined
    if (closer && !mark(closer)) {
      closers.push(closer)
      continue
    }
    if (!closer && !(mark('"') ? rest() : take(SCALAR))) return at
    while (closers.length > 0 && mark(closers.at(-1)!)) closers.pop()
    if (!take(SPACE) || closers.length === 0 || !mark(',')) return at
  }
}

function hasTooManyValues(text: string): boolean {
  if (text.length <= MAX_VALUES) return false
  let values = 0
  for (const _ of text.matchAll(/[,[{]/g)) if (++values > MAX_VALUES) return true
  return false
}

/** `JSON.parse`, whose refusal gives the line and quotes nothing. `refuse` gets a cause such as "it is cut short". */
export function parseJson(text: string, refuse: (cause: string, facts: { line?: number }) => Error): unknown {
  const json = text.replace(/^\uFEFF/, '')
  if (hasTooManyValues(json)) throw refuse('it is over the limit of 4,000,000 values', {})
  try {
    return JSON.parse(json)
  } catch {
    const at = faultAt(json)
    const line = lineAt(json, Math.min(at, json.trimEnd().length))
    const cause =
      at < json.length
        ? `it is not valid JSON at line ${line}`
        : `it is not valid JSON, as it is cut short at line ${line}`
    throw refuse(cause, { line })
  }
}
