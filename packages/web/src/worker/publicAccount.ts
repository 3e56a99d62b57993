import { hasCode } from '@sotto/protocol/internal'
import {
  getAddress,
  getToken,
  registerAddress,
  resolveRecipient,
  type SottoContext,
  tryCatch,
} from '@sotto/sdk'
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

/** Whether paying `owner` reaches this wallet. */
export async function getRegistration(
  context: SottoContext,
  { owner }: { owner: Address },
): Promise<boolean> {
  const found = await tryCatch(
    resolveRecipient(context.publicClient, { to: owner, registry: context.contracts.AddressRegistry }),
  )
  if (!found.ok && hasCode(found.error, 'RPC_FAILED')) throw found.error
  return found.ok && found.value === getAddress(context)
}

export async function register(context: SottoContext): Promise<{ txHash: Hex }> {
  const parameters = { registry: context.contracts.AddressRegistry!, address: getAddress(context) }
  const hash = await registerAddress(context.client as Parameters<typeof registerAddress>[0], parameters)
  await waitForSuccess([context.publicClient], { hash, pollingInterval: 500 })
  return { txHash: hash }
}
