// Runs in Chromium: the web wallet's keystore, and the SDK on the browser's store.
import { browserStore, createSottoClient } from '@sotto/sdk'
import { createClient, http } from 'viem'
import { unlockWallet } from '../../../packages/web/src/worker/keystore.js'

globalThis.openWallet = async (password, vault) =>
  createSottoClient({
    client: createClient({ transport: http(location.origin) }),
    vault,
    keys: await unlockWallet({}, { password }),
    store: browserStore(),
  })
