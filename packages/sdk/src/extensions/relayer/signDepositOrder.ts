import type { Hex } from '@sotto/protocol/internal'
import {
  type Address,
  encodeAbiParameters,
  encodeFunctionData,
  erc20Abi,
  getAbiItem,
  hashTypedData,
  keccak256,
  serializeSignature,
} from 'viem'
import { depositGatewayAbi as abi } from '../../abis/index.js'
import { errors } from '../../base/errors.js'
import type { PreparedDeposit } from '../../operation/preparedDeposit.js'
import { endIfRehearsal, publicAccountOf, type SottoContext } from '../../ports/context.js'
import type { RelayedCall } from '../../ports/submitter.js'
import { signPermit } from '../../vault/account/signPermit.js'
import { signTyped } from '../../vault/account/signTyped.js'
import { readView } from '../../vault/askNodes.js'
import { checkDeployment } from '../../vault/checkDeployment.js'

type DepositOrder = {
  owner: Address
  token: Address
  notes: PreparedDeposit['notes']
  fee: bigint
  feeRecipient: Address
  deadline: bigint
}

const NOTES = getAbiItem({ abi, name: 'digestOf' }).inputs[0].components[2]

const types = {
  Deposit: [
    { name: 'owner', type: 'address' },
    { name: 'token', type: 'address' },
    { name: 'amount', type: 'uint256' },
    { name: 'notes', type: 'bytes32' },
    { name: 'fee', type: 'uint256' },
    { name: 'feeRecipient', type: 'address' },
    { name: 'deadline', type: 'uint256' },
  ],
} as const

/** The address is the user's own setting and never the relayer's word, since a permit lets it take tokens. */
export function gatewayOf({ contracts }: SottoContext): Address {
  if (contracts.DepositGateway) return contracts.DepositGateway
  throw errors.INVALID_ARGUMENT('A relayed deposit needs the address of the DepositGateway, in `contracts`.')
}

/** Signs an order with the client's account, and a permit too unless the gateway is approved already. */
export async function signDepositOrder(
  context: SottoContext,
  order: DepositOrder,
): Promise<{ call: RelayedCall; digest: Hex }> {
  const [gateway, account] = [gatewayOf(context), publicAccountOf(context)]
  const { owner, token, notes, fee, deadline } = order
  const amount = notes.reduce((sum, note) => sum + note.amount, 0n)
  const { chainId } = await checkDeployment(context)
  const allowance = await readView(context, {
    abi: erc20Abi,
    address: token,
    functionName: 'allowance',
    args: [owner, gateway],
  })
  // A smart account's signature is no permit. It approves the gateway itself, perhaps as it is deployed.
  const needsPermit = allowance < amount + fee && account.type !== 'smart'
  const permit = needsPermit
    ? await signPermit(context, { token, spender: gateway, value: amount + fee, deadline })
    : undefined
  const typedData = {
    domain: { name: 'Sotto Deposit Gateway', version: '1', chainId, verifyingContract: gateway },
    types,
    primaryType: 'Deposit',
    message: { ...order, amount, notes: keccak256(encodeAbiParameters([NOTES], [notes])) },
  } as const
  endIfRehearsal(context)
  const { signature } = await signTyped(context.client, typedData)
  const packed = permit ? serializeSignature({ r: permit.r, s: permit.s, v: BigInt(permit.v) }) : '0x'
  const data = encodeFunctionData({ abi, functionName: 'deposit', args: [order, signature, packed] })
  return { call: { to: gateway, data }, digest: hashTypedData(typedData) }
}
