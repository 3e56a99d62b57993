import { addressAt, createSottoClient, isSottoError, keysFromSeed } from '@sotto/sdk'
import {
  type CreatePolicyParameters,
  createPolicy,
  formatOwnerKey,
  ownerKeyOfHolder,
} from '@sotto/sdk/compliance'
import { startDevnet } from '@sotto/sdk/testing'
import { afterAll } from 'vitest'
import { deployContract } from '../../support/deployContract.js'

/** A devnet for one test file, with its first account as every token's issuer. */
export async function openMarket() {
  const devnet = await startDevnet()
  afterAll(devnet.stop)
  const { client, vault } = devnet
  const issuer = createSottoClient({ client, vault })
  let wallets = 0

  /** A wallet with a store of its own. The second account pays its gas. */
  function holder() {
    const keys = keysFromSeed(new Uint8Array(64).fill(++wallets))
    const sotto = createSottoClient({ client: devnet.accounts[1]!.client, vault, keys })
    return Object.assign(sotto, { keys, address: addressAt(keys), ownerKey: keyOf(addressAt(keys)) })
  }

  async function newToken(policy: Omit<CreatePolicyParameters, 'token'>) {
    const { address: token } = await deployContract(client, 'TestToken', ['Fund', 'FUND', 2])
    await createPolicy(issuer, { token, ...policy })
    return token
  }

  return { devnet, issuer, holder, newToken }
}

export type Holder = ReturnType<Awaited<ReturnType<typeof openMarket>>['holder']>

export const keyOf = (address: string) => formatOwnerKey(ownerKeyOfHolder(address))

/** The contract's error by name, or else the SDK's code. */
export const refusalOf = (work: Promise<unknown>) =>
  work.then(
    () => 'accepted',
    (error) => (isSottoError(error) ? (error.facts.error ?? error.code) : Promise.reject(error)),
  )
