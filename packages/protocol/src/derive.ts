import { sha512 } from '@noble/hashes/sha2.js'
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js'

/** What `derive` hashes before its arguments, for those who hash with a native SHA-512. */
export const derivationPrefix = (label: string): Uint8Array => utf8ToBytes(`sotto/1/${label}\0`)

/** `H(label, …)` of docs/protocol.md: 64 bytes. Only the last part may vary in length. */
export const derive = (label: string, ...parts: Uint8Array[]): Uint8Array =>
  sha512(concatBytes(derivationPrefix(label), ...parts))
