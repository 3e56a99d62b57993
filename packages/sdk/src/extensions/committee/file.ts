import type { Hex } from 'viem'
import * as z from 'zod/mini'
import { errors as coreErrors } from '../../base/errors.js'
import { lowerHex, safeParse } from '../../base/fieldSchemas.js'
import { toPlainText } from '../../base/text/toPlainText.js'
import { toPrimeOrder } from './curve.js'
import { errors } from './errors.js'

export const MAX_MEMBERS = 32

export const pointSchema: z.ZodMiniType<Hex> = lowerHex(32).check(
  z.refine(toPrimeOrder, 'expected a point of prime order'),
)

/** Names become file names and appear in errors, so they are kept plain. */
export const nameSchema = z
  .string()
  .check(z.regex(/^[a-z0-9][a-z0-9-]{0,31}$/, 'expected up to 32 lower-case letters, digits and hyphens'))

export const header = <Kind extends string>(
  kind: Kind,
): { version: z.ZodMiniLiteral<1>; kind: z.ZodMiniLiteral<Kind> } => ({
  version: z.literal(1),
  kind: z.literal(kind),
})

export function firstIssue(error: z.core.$ZodError): string {
  const { path, message } = error.issues[0]!
  return toPlainText(path.length > 0 ? `${path.join('.')}: ${message}` : message, 200)
}

export function parseFile<Value>(kind: string, schema: z.ZodMiniType<Value>, json: unknown): Value {
  const parsed = safeParse(schema, json)
  if (parsed.success) return parsed.data
  const later = z.object({ version: z.int().check(z.gt(1)) }).safeParse(json).data?.version
  if (later)
    throw coreErrors.UNSUPPORTED_VERSION(`This ${kind} file has version ${later}, and this release reads 1.`)
  const found = z.object({ kind: nameSchema }).safeParse(json).data?.kind
  const cause = found && found !== kind ? `it is a ${found} file` : firstIssue(parsed.error)
  throw errors.COMMITTEE_FILE_INVALID(`That is not a ${kind} file (${cause}).`)
}
