import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto'
import { bareHex } from '@sotto/sdk/internal/schemas'
import * as z from 'zod/mini'
import { errors } from '../errors.js'
import { deriveKey, LOG_N_RANGE } from './passwordHash.js'

/** A secret under a password. */
export const sealedSchema = z.object({
  kdf: z.literal('scrypt'),
  logN: z.int().check(z.gte(LOG_N_RANGE.least), z.lte(LOG_N_RANGE.most)),
  salt: bareHex(16),
  cipher: z.literal('chacha20-poly1305'),
  nonce: bareHex(12),
  ciphertext: bareHex(1, Infinity),
  tag: bareHex(16),
})

export type Sealed = z.infer<typeof sealedSchema>

// With r = 8, each guess takes 128 MB.
const LOG_N = 17
const AEAD = { authTagLength: 16 }

/** Encrypts `secret`. `label` is authenticated with it: put there what the file says in the clear. */
export async function seal(secret: string, password: string, label: string): Promise<Sealed> {
  const [salt, nonce, plaintext] = [randomBytes(16), randomBytes(12), Buffer.from(secret)]
  const cipher = createCipheriv('chacha20-poly1305', await deriveKey(password, salt, LOG_N), nonce, AEAD)
  cipher.setAAD(Buffer.from(label), { plaintextLength: plaintext.length })
  const ciphertext = Buffer.concat([cipher.update(plaintext), cipher.final()])
  return {
    kdf: 'scrypt',
    logN: LOG_N,
    salt: salt.toString('hex'),
    cipher: 'chacha20-poly1305',
    nonce: nonce.toString('hex'),
    ciphertext: ciphertext.toString('hex'),
    tag: cipher.getAuthTag().toString('hex'),
  }
}

export async function unseal(sealed: Sealed, password: string, label: string): Promise<string> {
  const bytes = (field: 'salt' | 'nonce' | 'ciphertext' | 'tag'): Buffer => Buffer.from(sealed[field], 'hex')
  const key = await deriveKey(password, bytes('salt'), sealed.logN)
  const decipher = createDecipheriv('chacha20-poly1305', key, bytes('nonce'), AEAD)
  decipher.setAAD(Buffer.from(label), { plaintextLength: bytes('ciphertext').length })
  decipher.setAuthTag(bytes('tag'))
  try {
    return Buffer.concat([decipher.update(bytes('ciphertext')), decipher.final()]).toString()
  } catch {
    throw errors.PASSWORD_WRONG()
  }
}
