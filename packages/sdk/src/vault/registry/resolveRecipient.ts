import { parseAddress, type SottoAddress } from '@sotto/protocol'
import type { Address, Client } from 'viem'
import { parseRecipient } from '../../base/parseRecipient.js'
import { errors } from './errors.js'
import { type ReadRegistryParameters, readRegistry } from './readRegistry.js'

export type ResolveRecipientParameters = Omit<ReadRegistryParameters, 'accounts' | 'registry'> & {
  to: string
  registry: Address | undefined
}

/** The Sotto address at which to pay `to`: itself, or what that 0x address registered. Never a public address. */
export async function resolveRecipient(
  client: Client,
  parameters: ResolveRecipientParameters,
): Promise<SottoAddress> {
  const { kind, address } = parseRecipient(parameters.to)
  if (kind === 'private') return address
  const { registry } = parameters
  if (!registry)
    throw errors.RECIPIENT_NOT_REGISTERED(
      `${address} is not registered, as no address registry is known for this network.`,
      { account: address },
      { hint: errors.REGISTRY_MISSING.hint },
    )
  const text = (await readRegistry(client, { ...parameters, registry, accounts: [address] })).get(address)
  if (text === undefined)
    throw errors.RECIPIENT_NOT_REGISTERED(`${address} is not registered, so it cannot be paid privately.`, {
      account: address,
    })
  return parseRegistered(address, text)
}

export function parseRegistered(account: Address, text: string): SottoAddress {
  try {
    return parseAddress(text)
  } catch (cause) {
    throw errors.REGISTRY_ENTRY_INVALID(
      `What ${account} has registered is not a Sotto address.`,
      { account },
      { cause },
    )
  }
}
