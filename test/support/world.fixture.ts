import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createMnemonic, createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { startDevnet } from '@sotto/sdk/testing'
import { createWalletClient, custom } from 'viem'
import { afterAll, beforeAll } from 'vitest'

/** A devnet for one test file, with wallets on it and scratch folders. */
export function useWorld() {
  const root = mkdtempSync(join(tmpdir(), 'sotto-wallet-'))
  const world = {
    folder: () => mkdtempSync(join(root, 'store-')),
    wallet({ words = createMnemonic(), ...config } = {}) {
      const warnings = []
      const onWarning = (message) => warnings.push(message)
      const { client, vault } = world.devnet
      const sotto = createSottoClient({ client, vault, keys: keysFromMnemonic(words), onWarning, ...config })
      return Object.assign(sotto, { words, warnings })
    },
    /** A new wallet with one note of each amount. */
    async funded(amounts, config) {
      const sotto = world.wallet(config)
      await sotto.deposit({ token: world.token, recipients: amounts.map((amount) => ({ amount })) })
      return sotto
    },
    /** The devnet's first account behind a browser wallet, which answers the methods in `answers` itself. */
    browserWallet(answers, config) {
      const { client, chain } = world.devnet
      const request = (call) => (answers[call.method] ?? client.request)(call)
      const transport = custom({ request }, { retryCount: 0 })
      return createWalletClient({ account: client.account.address, chain, transport, ...config })
    },
    available: async (sotto) => (await sotto.getBalance({ token: world.token })).available,
    /** Returns what undoes every block from here on, and mines others in their place. */
    async fork() {
      const { client } = world.devnet
      const id = await client.snapshot()
      return async (blocks = 5) => {
        await client.revert({ id })
        await client.increaseTime({ seconds: 1 })
        if (blocks > 0) await client.mine({ blocks })
      }
    },
    async pass(seconds) {
      await world.devnet.client.increaseTime({ seconds })
      await world.devnet.client.mine({ blocks: 1 })
    },
  }
  beforeAll(async () => {
    world.devnet = await startDevnet()
    world.token = world.devnet.tokens.GOLD
  })
  afterAll(async () => {
    await world.devnet.stop()
    rmSync(root, { recursive: true })
  })
  return world
}

export const codeOf = (work) =>
  work.then(
    () => 'no error',
    (error) => error.code ?? error,
  )
