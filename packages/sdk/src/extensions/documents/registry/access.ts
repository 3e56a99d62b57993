// A reader's side of the registry, and the terms that a publisher sets for it.

import { parseAddress, type SottoAddress } from '@sotto/protocol'
import {
  type Address,
  type Client,
  encodeFunctionData,
  erc20Abi,
  type Hash,
  type Hex,
  stringToHex,
  zeroAddress,
} from 'viem'
import { inBaseUnits } from '../../../base/amount/wordAmounts.js'
import type { AccountClient } from '../../../vault/account/transact.js'
import { readWith } from '../../../vault/askNodes.js'
import { errors } from '../errors.js'
import {
  contractOf,
  documentId,
  type OwnDocument,
  type PublishedDocument,
  readEach,
  send,
  toLabel,
} from './contract.js'

/** An amount of an ERC-20 token, burned for one key. */
export type KeyPrice = { token: Address; amount: bigint }

const NO_PRICE: KeyPrice = { token: zeroAddress, amount: 0n }

/** Removing an account stops later deliveries. It cannot take back a key. */
export function allowReader(
  client: AccountClient,
  parameters: OwnDocument & { account: Address; allowed?: boolean },
): Promise<{ txHash: Hash }> {
  const { registry, name, account, allowed = true } = parameters
  const args = [toLabel(name), account, allowed] as const
  return send(
    client,
    registry,
    encodeFunctionData({ ...contractOf(parameters), functionName: 'setAllowed', args }),
  )
}

/** `null` leaves the allowlist as the only way in. */
export function setKeyPrice(
  client: AccountClient,
  parameters: OwnDocument & { price: KeyPrice | null },
): Promise<{ txHash: Hash }> {
  const args = [toLabel(parameters.name), parameters.price ?? NO_PRICE] as const
  return send(
    client,
    parameters.registry,
    encodeFunctionData({ ...contractOf(parameters), functionName: 'setPrice', args }),
  )
}

export async function getAccess(
  client: Client,
  parameters: PublishedDocument & { account: Address },
): Promise<{ isAllowed: boolean; price: KeyPrice | null }> {
  const id = documentId(parameters)
  const [isAllowed, [token, amount]] = await Promise.all([
    readWith(client, {
      ...contractOf(parameters),
      functionName: 'isAllowed',
      args: [id, parameters.account],
    }),
    readWith(client, { ...contractOf(parameters), functionName: 'prices', args: [id] }),
  ])
  return { isAllowed, price: amount === 0n ? null : { token, amount } }
}

export type RequestKeyParameters = PublishedDocument & {
  version: number
  /** The request ties this address to the account in public, so use a fresh one. */
  reader: SottoAddress
  /** The price that the reader agrees to. Leave it out to ask by the allowlist. */
  price?: KeyPrice | null
}

export async function requestKey(
  client: AccountClient,
  parameters: RequestKeyParameters,
): Promise<{ txHash: Hash }> {
  const { registry, version, reader, price } = parameters
  const args = [
    documentId(parameters),
    BigInt(version),
    stringToHex(parseAddress(reader)),
    price ?? NO_PRICE,
  ] as const
  if (price) await approve(client, registry, price)
  return send(
    client,
    registry,
    encodeFunctionData({ ...contractOf(parameters), functionName: 'requestKey', args }),
  )
}

/** Returns the tokens of a request that was not answered in its seven days. */
export function refundRequest(
  client: AccountClient,
  parameters: PublishedDocument & { index: number },
): Promise<{ txHash: Hash }> {
  const args = [documentId(parameters), BigInt(parameters.index)] as const
  return send(
    client,
    parameters.registry,
    encodeFunctionData({ ...contractOf(parameters), functionName: 'refund', args }),
  )
}

/** Every key posted for a version, to pass to `openDocument` as `wrappedKeys`. */
export async function getPostedKeys(
  client: Client,
  parameters: PublishedDocument & { version: number },
): Promise<Hex[]> {
  const contract = contractOf(parameters)
  const args = [documentId(parameters), BigInt(parameters.version)] as const
  const count = await readWith(client, { ...contract, functionName: 'keyCount', args })
  return readEach(count, (index) =>
    readWith(client, { ...contract, functionName: 'keyAt', args: [...args, index] }),
  )
}

async function approve(client: AccountClient, registry: Address, { token, amount }: KeyPrice): Promise<void> {
  const contract = { address: token, abi: erc20Abi }
  const owner = client.account.address
  const balance = await readWith(client, { ...contract, functionName: 'balanceOf', args: [owner] })
  if (balance < amount) {
    throw errors.DOCUMENT_REGISTRY_REFUSED(
      `The key costs ${inBaseUnits(amount, token)}, and ${owner} has ${inBaseUnits(balance, token)}.`,
    )
  }
  const allowance = await readWith(client, {
    ...contract,
    functionName: 'allowance',
    args: [owner, registry],
  })
  if (allowance >= amount) return
  // Some tokens change an approval only from zero.
  for (const value of allowance > 0n ? [0n, amount] : [amount]) {
    await send(
      client,
      token,
      encodeFunctionData({ ...contract, functionName: 'approve', args: [registry, value] }),
    )
  }
}
