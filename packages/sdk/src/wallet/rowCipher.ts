import type * as nodeCrypto from 'node:crypto'
import { hchacha, xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { concatBytes, randomBytes } from '@sotto/protocol/internal'

// A sealed row is nonce ‖ XChaCha20-Poly1305 of its value, bound to its name.

export const NONCE_BYTES = 24
const TAG_BYTES = 16

/** From this size on, Node's own cipher is worth its set-up. JavaScript's is slow until the engine has compiled it. */
const NATIVE_FROM = 2048

const wordsOf = (bytes: Uint8Array): Uint32Array => new Uint32Array(Uint8Array.from(bytes).buffer)

const SIGMA = wordsOf(new TextEncoder().encode('expand 32-byte k'))

type NodeCrypto = typeof nodeCrypto

/** A browser has none, and Electron's lacks this cipher. */
function findNative(): NodeCrypto | undefined {
  const crypto = globalThis.process?.getBuiltinModule?.('node:crypto')
  return crypto?.getCipherInfo?.('chacha20-poly1305') ? crypto : undefined
}

/** XChaCha20 is ChaCha20 under a key that the nonce's first 16 bytes derive, with its last 8 as the nonce. */
function openNatively(crypto: NodeCrypto, key: Uint8Array, name: Uint8Array, sealed: Uint8Array): Uint8Array {
  const subkey = wordsOf(key)
  hchacha(SIGMA, subkey, wordsOf(sealed.subarray(0, 16)), subkey)
  const nonce = concatBytes(new Uint8Array(4), sealed.subarray(16, NONCE_BYTES))
  const body = sealed.subarray(NONCE_BYTES, -TAG_BYTES)
  const cipher = crypto.createDecipheriv('chacha20-poly1305', subkey, nonce, { authTagLength: TAG_BYTES })
  subkey.fill(0)
  cipher.setAAD(name, { plaintextLength: body.length }).setAuthTag(sealed.subarray(-TAG_BYTES))
  const opened = cipher.update(body)
  cipher.final()
  return new Uint8Array(opened.buffer, opened.byteOffset, opened.length)
}

export function sealRow(key: Uint8Array, name: Uint8Array, value: Uint8Array): Uint8Array {
  const nonce = randomBytes(NONCE_BYTES)
  return concatBytes(nonce, xchacha20poly1305(key, nonce, name).encrypt(value))
}

/** It throws if the row is damaged, or is another's. */
export function openRow(key: Uint8Array, name: Uint8Array, sealed: Uint8Array): Uint8Array {
  const crypto = sealed.length >= NATIVE_FROM && findNative()
  try {
    if (crypto) return openNatively(crypto, key, name, sealed)
  } catch {
    // A platform may list the cipher and still refuse it, so only JavaScript says that a row is damaged.
  }
  return xchacha20poly1305(key, sealed.subarray(0, NONCE_BYTES), name).decrypt(sealed.subarray(NONCE_BYTES))
}
