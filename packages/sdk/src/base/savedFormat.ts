import { stringify } from 'viem'
import type * as z from 'zod/mini'
import { errors } from './errors.js'
import { safeParse } from './fieldSchemas.js'
import { parseJson } from './text/parseJson.js'
import { toPlainText } from './text/toPlainText.js'

/** A JSON file of Sotto's: `{ "format", "version", … }`, with bigints as decimal strings. */
export type SavedFormat = { format: string; version: number; maxLength: number }

export const writeSaved = ({ format, version }: SavedFormat, value: object): string =>
  stringify({ format, version, ...value })

/** Checks a saved text's size, format and version, and returns its JSON. No error quotes the text. */
export function openSaved(
  { format, version, maxLength }: SavedFormat,
  text: string,
): Record<string, unknown> {
  if (text.length > maxLength) throw errors.MALFORMED_DATA(`A ${format} has at most ${maxLength} characters.`)
  const json = parseJson(text, (cause, facts) =>
    errors.MALFORMED_DATA(`This is not a ${format}: ${cause}.`, facts),
  ) as Record<string, unknown> | null
  if (json?.format !== format || typeof json.version !== 'number')
    throw errors.MALFORMED_DATA(`This is not a ${format}.`)
  if (json.version !== version)
    throw errors.UNSUPPORTED_VERSION(
      `This ${format} has version ${json.version}, and this release reads ${version}.`,
    )
  return json
}

export function parseSaved<Schema extends z.core.$ZodType>(
  { format }: Pick<SavedFormat, 'format'>,
  schema: Schema,
  json: unknown,
): z.output<Schema> {
  const result = safeParse(schema, json)
  if (result.success) return result.data
  const { path, message } = result.error.issues[0]!
  throw errors.MALFORMED_DATA(
    toPlainText(`This ${format} is malformed at ${path.join('.') || 'its top'}: ${message}.`, 200),
  )
}
