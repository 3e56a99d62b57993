import { getAddress, getToken, planRegistration, registerAddress, type SottoContext } from '@sotto/sdk'
import { readPublicBalance, waitForSuccess } from '@sotto/sdk/internal'
import type { Address, Hex } from 'viem'
import { errors } from '../errors.js'

export function accountOf({ client }: SottoContext): Address {
  if (!client.account) throw errors.ACCOUNT_NOT_CONNECTED()
  return client.account.address
}

export async function getPublicBalance(
  context: SottoContext,
  { token, id = 0n, owner }: { token: Address; id?: bigint; owner: Address },
): Promise<bigint> {
  return readPublicBalance(context, { ...(await getToken(context, { token })), id }, owner)
}

/** Whether paying `owner` reaches this wallet, and the warnings that registering it would draw. */
export async function getRegistration(
  context: SottoContext,
  { owner }: { owner: Address },
): Promise<{ isHere: boolean; warnings: string[] }> {
  const { keys, contracts, publicClient } = context
  const { current, warnings } = await planRegistration(publicClient, {
    registry: contracts.AddressRegistry!,
    account: owner,
    address: getAddress(context),
    keys,
  })
  return {
    isHere: current !== null && warnings.length === 0,
    warnings: warnings.map(({ message }) => message),
  }
}

export async function register(context: SottoContext): Promise<{ txHash: Hex }> {
  const parameters = { registry: context.contracts.AddressRegistry!, address: getAddress(context) }
  const hash = await registerAddress(context.client as Parameters<typeof registerAddress>[0], parameters)
  await waitForSuccess([context.publicClient], { hash, pollingInterval: 500 })
  return { txHash: hash }
}
