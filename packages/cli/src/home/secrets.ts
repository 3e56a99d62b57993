import * as z from 'zod/mini'
import { errors } from '../errors.js'
import type { Session } from '../program/session.js'
import { seal, sealedSchema } from './keystore.js'
import { choosePassword, unlock } from './passwords.js'
import { openShelf, type Shelf } from './shelf.js'

const schema = z.union([
  z.object({ version: z.literal(1), sealed: sealedSchema }),
  z.object({ version: z.literal(1), testValue: z.string() }),
])

export const secretsOf = ({ home }: Session): Shelf<z.infer<typeof schema>> =>
  openShelf(home, { noun: 'secret', schema, notFound: errors.SECRET_NOT_FOUND })

/** Keeps a key in the home, under a password. It replaces an older one only if told to. */
export async function saveSecret(
  session: Session,
  name: string,
  value: string,
  { replace = false } = {},
): Promise<void> {
  const secrets = secretsOf(session)
  if (!replace) secrets.checkFree(name)
  const sealed = await seal(value, await choosePassword(name), `secret ${name}`)
  secrets[replace ? 'replace' : 'add'](name, { version: 1, sealed })
}

/** Keeps a key of a throwaway local chain, with no password, so that `sotto devnet` needs none. */
export function saveTestSecret(session: Session, name: string, testValue: string): void {
  secretsOf(session).replace(name, { version: 1, testValue })
}

export async function readSecret(session: Session, name: string): Promise<string> {
  const secret = secretsOf(session).read(name)
  return 'sealed' in secret ? unlock(session, secret.sealed, `secret ${name}`, name) : secret.testValue
}
