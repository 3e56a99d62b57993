// A deployment under a public chain's id, on a local node.
import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { CIRCUIT_NAMES } from '@sotto/artifacts'
import { concatBytes, createAuditorKeys, toHex, toWord } from '@sotto/protocol/internal'
import { defaultArtifacts, defaultProver } from '@sotto/prover'
import { createMnemonic, createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { policyEngineAbi, vaultAbi, verifierAbi } from '@sotto/sdk/abis'
import { type Devnet, devnetKeys, startDevnet } from '@sotto/sdk/testing'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { addStandInKeys } from '../../support/standInKeys.fixture.js'
import { codeOf } from '../../support/world.fixture.js'

const SEPOLIA = 11155111
const multisigs = ['ADMIN', 'MAINTAINER', 'COUNCIL', 'TREASURY', 'ISSUER'].map((role, i) => [
  `SOTTO_${role}`,
  `0x${`${i + 1}`.repeat(40)}`,
])
const auditorKey = createAuditorKeys().publicKey
const settings = {
  ...Object.fromEntries(multisigs),
  SOTTO_ETH_KEY: devnetKeys()[0]!.privateKey,
  SOTTO_TEST_TOKENS: 'true',
  SOTTO_AUDITOR_KEY: toHex(concatBytes(toWord(auditorKey.x), toWord(auditorKey.y))),
}

// forge reads only inside the checkout.
mkdirSync('build', { recursive: true })
const keys = resolve(mkdtempSync(join('build', 'keys-')))
afterAll(() => rmSync(keys, { recursive: true, force: true }))

it('refuses development keys, and says why', async () => {
  await expect(startDevnet({ chainId: SEPOLIA, settings })).rejects.toThrow(
    /DevelopmentKeysOffLocalChain.*Anyone can forge/,
  )
})

describe('with fresh keys', () => {
  let devnet: Devnet
  let keyHash: string

  beforeAll(async () => {
    const command = ['packages/cli/bin/sotto.js', 'setup', 'fresh', 'open-transfer', '--out', keys, '--json']
    keyHash = JSON.parse((await promisify(execFile)(process.execPath, command)).stdout).circuits[0].keyHash
    // Only open-transfer proves here.
    await addStandInKeys(keys, CIRCUIT_NAMES.slice(1))
    devnet = await startDevnet({ chainId: SEPOLIA, settings: { ...settings, SOTTO_KEYS: keys } })
  })
  afterAll(() => devnet?.stop())

  const readVault = (functionName, args = []) =>
    devnet.client.readContract({ address: devnet.vault, abi: vaultAbi, functionName, args })

  it('gives each role to its multisig, and none to the deployer', async () => {
    const holders = await Promise.all([0, 1, 2, 3].map((role) => readVault('holderOf', [role])))
    const address = devnet.bond.engine
    const issuer = await devnet.client.readContract({ address, abi: policyEngineAbi, functionName: 'owner' })
    expect([...holders, issuer]).toEqual(multisigs.map(([, address]) => address))
  })

  it('refuses to make the deployer an issuer by omission', async () => {
    const { SOTTO_ISSUER: _, ...rest } = settings
    await expect(startDevnet({ chainId: SEPOLIA, settings: { ...rest, SOTTO_KEYS: keys } })).rejects.toThrow(
      /MissingSetting.*ISSUER/,
    )
  })

  it('deploys the keys of the folder', async () => {
    const circuits = await readVault('circuits')
    const readAll = (functionName) =>
      Promise.all(
        circuits.map(({ verifier }) =>
          devnet.client.readContract({ address: verifier, abi: verifierAbi, functionName }),
        ),
      )
    expect((await readAll('keyHash'))[0]).toBe(keyHash)
    expect(await readAll('isDevelopment')).toEqual(Array(6).fill(false))
  })

  it('settles a payment proved under them, and none under the development key', async () => {
    const { client, vault, tokens } = devnet
    const wallet = (words: string, folder: string) =>
      createSottoClient({
        client,
        vault,
        keys: keysFromMnemonic(words),
        confirmations: 1,
        prover: defaultProver({ artifacts: defaultArtifacts({ keys: folder }) }),
      })
    const words = createMnemonic()
    const [payer, payee] = [wallet(words, keys), wallet(createMnemonic(), keys)]
    await payer.deposit({ token: tokens.USD, amount: 100n })
    const payment = { token: tokens.USD, amount: 40n, to: await payee.getAddress() }

    expect(await codeOf(wallet(words, '').transfer(payment))).toBe('KEY_MISMATCH')
    await payer.transfer(payment)
    expect((await payee.getBalance({ token: tokens.USD })).available).toBe(40n)
  })
})
