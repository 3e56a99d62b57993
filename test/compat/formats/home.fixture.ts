import { expect, vi } from 'vitest'
import { openChain } from '../../../packages/cli/src/chain/openChain.js'
import { openSotto } from '../../../packages/cli/src/chain/openSotto.js'
import { openWallet } from '../../../packages/cli/src/home/wallets.js'
import { answerWithoutLogs } from './chain.fixture.js'
import { PASSWORD } from './parties.fixture.js'
import { serveNode } from './serve.fixture.js'
import { copyOf } from './set.fixture.js'

/** The command's session in a copy of the set's home. */
export function openHome() {
  // Composed otherwise than when it was chosen, as another system's keyboard may.
  vi.stubEnv('SOTTO_PASSWORD', PASSWORD.normalize('NFD'))
  vi.stubEnv('SOTTO_ETH_KEY', undefined)
  return { home: copyOf('home'), flags: {}, note: expect.fail }
}

export async function openNetwork(session) {
  vi.stubEnv('SOTTO_RPC_URL', await serveNode(answerWithoutLogs))
  return openChain(session)
}

const unlocked = {}

/** A wallet on the store that the command finds for it. Its keystore is unlocked once, as that is slow. */
export async function openStored(name) {
  const session = openHome()
  unlocked[name] ??= await openWallet(session, name)
  return (await openSotto(session, await openNetwork(session), { wallet: unlocked[name] })).sotto
}
