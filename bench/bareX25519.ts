import { createPublicKey, diffieHellman, generateKeyPairSync, randomBytes } from 'node:crypto'

/** This process's CPU time on all of its threads, which other work on the machine changes little. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1e6
}

/** How many X25519 operations Node does in a second of CPU time, each with the import of its public key. */
export function bareRate(count = 10_000): number {
  const { privateKey } = generateKeyPairSync('x25519')
  const keys = Array.from({ length: count }, () => ({
    kty: 'OKP',
    crv: 'X25519',
    x: randomBytes(32).toString('base64url'),
  }))
  const started = cpuSeconds()
  for (const key of keys) diffieHellman({ privateKey, publicKey: createPublicKey({ key, format: 'jwk' }) })
  return count / (cpuSeconds() - started)
}
