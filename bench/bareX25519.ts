import { createPublicKey, diffieHellman, generateKeyPairSync, randomBytes } from 'node:crypto'

/** How many X25519 operations Node does in a second on one thread, each with the import of its public key. */
export function bareRate(count = 10_000): number {
  const { privateKey } = generateKeyPairSync('x25519')
  const keys = Array.from({ length: count }, () => ({
    kty: 'OKP',
    crv: 'X25519',
    x: randomBytes(32).toString('base64url'),
  }))
  const started = performance.now()
  for (const key of keys) diffieHellman({ privateKey, publicKey: createPublicKey({ key, format: 'jwk' }) })
  return count / ((performance.now() - started) / 1000)
}
