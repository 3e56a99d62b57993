import { createHash, createPrivateKey, createPublicKey, diffieHellman } from 'node:crypto'
import { derivationPrefix, SCAN_BYTES } from '@sotto/protocol/internal'
import type { ScanMatch } from '../ports/scanner.js'
import { PKCS8_PREFIX } from './portableScanner.js'

/** Trial decryption on this thread, with OpenSSL's X25519. */
export function scanHeads(ivk: Uint8Array, heads: Uint8Array): ScanMatch[] {
  const privateKey = createPrivateKey({
    key: Buffer.concat([PKCS8_PREFIX, ivk]),
    format: 'der',
    type: 'pkcs8',
  })
  const bytes = Buffer.from(heads.buffer, heads.byteOffset, heads.length)
  const prefix = derivationPrefix('note')
  const preimage = Buffer.concat([prefix, Buffer.alloc(64)])
  const matches: ScanMatch[] = []
  for (let start = 0; start < bytes.length; start += SCAN_BYTES) {
    // Importing a JWK takes a third of the time that DER does.
    const jwk = { kty: 'OKP', crv: 'X25519', x: bytes.toString('base64url', start, start + 32) }
    let shared: Buffer
    try {
      shared = diffieHellman({ privateKey, publicKey: createPublicKey({ key: jwk, format: 'jwk' }) })
    } catch {
      // X25519 refuses a key of small order, and such a note is nobody's.
      continue
    }
    shared.copy(preimage, prefix.length)
    bytes.copy(preimage, prefix.length + 32, start, start + 32)
    if (createHash('sha512').update(preimage).digest()[32] === bytes[start + 32])
      matches.push({ index: start / SCAN_BYTES, shared: new Uint8Array(shared) })
  }
  return matches
}
