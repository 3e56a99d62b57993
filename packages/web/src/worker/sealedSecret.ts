import { xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { scryptAsync } from '@noble/hashes/scrypt.js'
import { fromHex, randomBytes, toHex } from '@sotto/protocol/internal'
import { lowerHex } from '@sotto/sdk/internal/schemas'
import { parseJson } from '@sotto/sdk/internal/text'
import * as z from 'zod/mini'
import { errors } from '../errors.js'

const MIN_PASSWORD_LENGTH = 8

const schema = z.object({
  format: z.literal('sotto-web-wallet'),
  version: z.literal(1),
  /** What the ciphertext holds: the words as text, or the seed that a signature gave. */
  kind: z.enum(['words', 'signature']),
  salt: lowerHex(16),
  nonce: lowerHex(24),
  ciphertext: lowerHex(17, 512),
})

/** As it lies in IndexedDB, and as a backup file. */
export type SealedSecret = z.infer<typeof schema>

export type Secret = { kind: SealedSecret['kind']; bytes: Uint8Array }

// The cost belongs to the version, so that a file cannot ask for more memory than a phone has.
const COST = { N: 2 ** 16, r: 8, p: 2, dkLen: 32 }

async function cipherOf(
  { kind, salt, nonce }: Pick<SealedSecret, 'kind' | 'salt' | 'nonce'>,
  password: string,
) {
  const key = await scryptAsync(password.normalize('NFKC'), fromHex(salt), COST)
  return xchacha20poly1305(key, fromHex(nonce), new TextEncoder().encode(kind))
}

export async function sealSecret({ kind, bytes }: Secret, password: string): Promise<SealedSecret> {
  if (password.length < MIN_PASSWORD_LENGTH)
    throw errors.FORM_INVALID(`A password has at least ${MIN_PASSWORD_LENGTH} characters.`)
  const header = { kind, salt: toHex(randomBytes(16)), nonce: toHex(randomBytes(24)) }
  const ciphertext = toHex((await cipherOf(header, password)).encrypt(bytes))
  return { format: 'sotto-web-wallet', version: 1, ...header, ciphertext }
}

export async function openSecret(sealed: SealedSecret, password: string): Promise<Secret> {
  const cipher = await cipherOf(sealed, password)
  try {
    return { kind: sealed.kind, bytes: cipher.decrypt(fromHex(sealed.ciphertext)) }
  } catch {
    throw errors.WEB_PASSWORD_WRONG()
  }
}

export function parseSealedSecret(bytes: Uint8Array): SealedSecret {
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes)
  const json = parseJson(text, (cause, facts) =>
    errors.BACKUP_INVALID(`This is not a backup that this wallet can read: ${cause}.`, facts),
  ) as { format?: unknown; version?: unknown } | null
  if (json?.format === 'sotto-web-wallet' && typeof json.version === 'number' && json.version > 1)
    throw errors.BACKUP_INVALID(
      'This backup is from a later release.',
      {},
      { hint: 'Open it with that release.' },
    )
  const { data } = schema.safeParse(json)
  if (!data) throw errors.BACKUP_INVALID()
  return data
}
