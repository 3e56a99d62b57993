import { parseAddress, type SottoAddress } from '@sotto/protocol'
import { type Address, encodeFunctionData, type Hash, type Hex } from 'viem'
import { getBlock, getChainId } from 'viem/actions'
import { addressRegistryAbi as abi } from '../../abis/index.js'
import { revertError } from '../../base/explain/decodeRevert.js'
import { explained } from '../../base/explain/explainError.js'
import { signTyped } from '../account/signTyped.js'
import { type AccountClient, submitCall } from '../account/transact.js'
import { readWith } from '../askNodes.js'
import { errors } from './errors.js'

export type RegisterAddressParameters = {
  registry: Address
  /** `null` ends the registration. */
  address: SottoAddress | null
}

export type SignRegistrationParameters = RegisterAddressParameters & {
  /** In seconds. By default, a week. */
  validFor?: number | undefined
}

/** Plain JSON, for whoever pays the gas. */
export type SignedRegistration = {
  version: 1
  chainId: number
  registry: Address
  account: Address
  sottoAddress: string
  deadline: number
  signature: Hex
}

const WEEK = 7 * 24 * 3600
const TYPES = {
  Registration: [
    { name: 'account', type: 'address' },
    { name: 'sottoAddress', type: 'string' },
    { name: 'nonce', type: 'uint256' },
    { name: 'deadline', type: 'uint256' },
  ],
} as const

const toText = (address: SottoAddress | null): string => (address === null ? '' : parseAddress(address))

/** Publishes the Sotto address at which the client's account wants to be paid. */
export function registerAddress(
  client: AccountClient,
  { registry, address }: RegisterAddressParameters,
): Promise<Hash> {
  const data = encodeFunctionData({ abi, functionName: 'register', args: [toText(address)] })
  return submitCall(client, { to: registry, data }, { abi, explain: revertError })
}

/** Signs a registration that anyone can send, so that the account needs no gas. */
export async function signRegistration(
  client: AccountClient,
  parameters: SignRegistrationParameters,
): Promise<SignedRegistration> {
  const { registry, validFor = WEEK } = parameters
  const [account, sottoAddress] = [client.account.address, toText(parameters.address)]
  const [chainId, block, nonce] = await Promise.all([
    explained(getChainId(client)),
    explained(getBlock(client)),
    readWith(client, { address: registry, abi, functionName: 'nonces', args: [account] }),
  ])
  // An idle chain's last block can be old.
  const deadline = Math.max(Number(block.timestamp), Math.floor(Date.now() / 1000)) + validFor
  const { signature } = await signTyped(client, {
    domain: { name: 'Sotto Address Registry', version: '1', chainId, verifyingContract: registry },
    types: TYPES,
    primaryType: 'Registration',
    message: { account, sottoAddress, nonce, deadline: BigInt(deadline) },
  })
  return { version: 1, chainId, registry, account, sottoAddress, deadline, signature }
}

export function registrationCall(registration: SignedRegistration): { to: Address; data: Hex } {
  const { registry, account, sottoAddress, deadline, signature } = registration
  const args = [account, sottoAddress, BigInt(deadline), signature] as const
  return { to: registry, data: encodeFunctionData({ abi, functionName: 'registerFor', args }) }
}

/** Sends another account's signed registration, and pays its gas. */
export async function submitRegistration(
  client: AccountClient,
  registration: SignedRegistration,
): Promise<Hash> {
  const { account } = registration
  const explain = (name: string): Error => {
    const reason = name === 'RegistrationExpired' ? 'has expired' : 'is already used, or was not signed by it'
    return errors.REGISTRATION_REFUSED(`The registration of ${account} ${reason}.`, { account })
  }
  return submitCall(client, registrationCall(registration), { abi, explain })
}
