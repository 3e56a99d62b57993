// Syncs one synthetic vault into an empty store and prints the figures, in a process of its own so that its peak memory counts.
import { createPublicKey, diffieHellman, generateKeyPairSync, randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createSottoClient, keysFromSeed } from '@sotto/sdk'
import { levelStore, nodeScanner } from '@sotto/sdk/node'
import { syntheticVault } from './syntheticVault.js'

export type Measured = { seconds: number; bareRate: number; peakMegabytes: number }

function bareRate(): number {
  const { privateKey } = generateKeyPairSync('x25519')
  const keys = Array.from({ length: 20_000 }, () => ({
    kty: 'OKP',
    crv: 'X25519',
    x: randomBytes(32).toString('base64url'),
  }))
  const started = performance.now()
  for (const key of keys) diffieHellman({ privateKey, publicKey: createPublicKey({ key, format: 'jwk' }) })
  return keys.length / ((performance.now() - started) / 1000)
}

const [notes, threads] = process.argv.slice(2).map(Number) as [number, number]
const keys = keysFromSeed(Uint8Array.of(1))
const synthetic = syntheticVault(keys, notes)
const folder = mkdtempSync(join(tmpdir(), 'sotto-bench-'))
const sotto = createSottoClient({
  ...synthetic,
  keys,
  store: levelStore(folder),
  scanner: nodeScanner({ threads }),
})

const before = bareRate()
const started = performance.now()
const [balance] = await sotto.getBalances()
const seconds = (performance.now() - started - synthetic.sourceMilliseconds()) / 1000
const peakMegabytes = process.resourceUsage().maxRSS / 1024
rmSync(folder, { recursive: true })
if (balance?.available !== BigInt(synthetic.ownNotes))
  throw new Error('The sync missed some of the wallet’s notes.')
console.log(
  JSON.stringify({ seconds, peakMegabytes, bareRate: (before + bareRate()) / 2 } satisfies Measured),
)
