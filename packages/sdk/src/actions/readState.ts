import { base64 } from '@scure/base'
import { errors } from '../base/errors.js'
import { openSaved, parseSaved } from '../base/savedFormat.js'
import { lineAt } from '../base/text/lineAt.js'
import { parseJson } from '../base/text/parseJson.js'
import { STATE_FORMAT, stateSchema } from '../wallet/stateFormat.js'

/** Above this, a state is read a row at a time, since parsing it whole takes many times its size. */
const PARSED_WHOLE = 2 ** 20

const malformed = (text: string, at: number): Error =>
  errors.MALFORMED_DATA(`This ${STATE_FORMAT.format} is damaged or cut short at line ${lineAt(text, at)}.`)

function decode(text: string, value: string, at: number): Uint8Array {
  try {
    return base64.decode(value)
  } catch {
    throw malformed(text, at)
  }
}

/** The sealed rows of an exported state. */
export function* readState(text: string): Generator<[key: string, sealed: Uint8Array]> {
  if (text.length <= PARSED_WHOLE || text.length > STATE_FORMAT.maxLength) {
    for (const [key, value] of parseSaved(STATE_FORMAT, stateSchema, openSaved(STATE_FORMAT, text)).rows)
      yield [key, decode(text, value, 0)]
    return
  }
  const opening = /"rows"\s*:\s*\[/.exec(text.slice(0, 1_000))
  if (!opening) throw errors.MALFORMED_DATA(`This is not a ${STATE_FORMAT.format}.`)
  const start = opening.index + opening[0].length
  const end = text.lastIndexOf(']')
  if (end < start || text.length - end > 1_000) throw malformed(text, text.length)
  const after = text.slice(end + 1)
  if (!after.includes('}')) throw malformed(text, text.length)
  openSaved(STATE_FORMAT, `${text.slice(0, start)}]${after}`)

  const head = /\s*\[\s*("(?:[^"\\\n]|\\.){0,1000}")\s*,\s*"/y
  const tail = /"\s*\]\s*(,|\])/y
  for (let at = start; at <= end; ) {
    head.lastIndex = at
    const key = head.exec(text)?.[1]
    const close = key === undefined ? -1 : text.indexOf('"', head.lastIndex)
    tail.lastIndex = close
    const mark = close < 0 ? undefined : tail.exec(text)?.[1]
    if (!mark || (mark === ']' && tail.lastIndex <= end)) throw malformed(text, at)
    yield [
      parseJson(key!, () => malformed(text, at)) as string,
      decode(text, text.slice(head.lastIndex, close), at),
    ]
    at = tail.lastIndex
  }
}
