import * as abis from '@sotto/sdk/abis'
import type { Abi, AbiParameter, Address } from 'viem'
import { errors } from '../errors.js'
import type { RelayerOptions } from '../settings.js'

/** The contracts that the relayer calls besides the vault, by lower-case address. */
export type Targets = { gateway?: Address; registry?: Address; adapters: Map<Address, Abi> }

export const isOperation = (parameter: AbiParameter): boolean =>
  parameter.type === 'tuple' &&
  'components' in parameter &&
  parameter.components.map(({ name }) => name).join() === 'joinsplits,payouts,deadline,submitter,context'

function adapterAbi(name: string): Abi | undefined {
  const abi = (abis as Record<string, unknown>)[`${name.charAt(0).toLowerCase()}${name.slice(1)}Abi`] as
    | Abi
    | undefined
  return abi?.some((item) => item.type === 'function' && item.inputs.some(isOperation)) ? abi : undefined
}

const lower = (address: Address): Address => address.toLowerCase() as Address

/** An adapter's call can burn gas that no fee repays, so only a local chain approves any by default. */
export function findTargets(
  { contracts = {}, customAdapters = [] }: RelayerOptions,
  names: string[] | undefined,
  isLocal: boolean,
): Targets {
  const adapters = new Map(customAdapters.map(({ address, abi }) => [lower(address), abi]))
  for (const name of names ?? (isLocal ? Object.keys(contracts).filter(adapterAbi) : [])) {
    const [address, abi] = [contracts[name], adapterAbi(name)]
    if (!address || !abi)
      throw errors.RELAYER_MISCONFIGURED(`The network has no adapter contract named ${name}.`)
    adapters.set(lower(address), abi)
  }
  const { DepositGateway: gateway, AddressRegistry: registry } = contracts
  return { adapters, gateway: gateway && lower(gateway), registry: registry && lower(registry) }
}
