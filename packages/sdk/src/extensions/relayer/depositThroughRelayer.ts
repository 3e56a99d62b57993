import { type Hex, isError, SottoError } from '@sotto/protocol/internal'
import {
  type Address,
  encodeAbiParameters,
  encodeEventTopics,
  encodeFunctionData,
  erc20Abi,
  getAbiItem,
  hashTypedData,
  keccak256,
  serializeSignature,
  size,
} from 'viem'
import { getCode } from 'viem/actions'
import { depositGatewayAbi as abi } from '../../abis/index.js'
import { type PrepareDepositParameters, prepareDeposit } from '../../actions/prepareDeposit.js'
import { errors } from '../../base/errors.js'
import { explainError, tryCatch } from '../../base/explain/explainError.js'
import { toDate } from '../../base/text/toDate.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { PreparedDeposit } from '../../operation/preparedDeposit.js'
import { publicAccountOf, type SottoContext } from '../../ports/context.js'
import type { RelayedCall } from '../../ports/submitter.js'
import { deadlineOf } from '../../spend/request.js'
import { signPermit } from '../../vault/account/signPermit.js'
import { signTyped } from '../../vault/account/signTyped.js'
import { type Deposited, waitForDeposit } from '../../vault/account/waitForDeposit.js'
import { askNodes, readVault, readView } from '../../vault/askNodes.js'
import { checkDeployment } from '../../vault/checkDeployment.js'
import { readBlock } from '../../vault/readHead.js'
import type { RelayerSubmitter } from './relayerSubmitter.js'
import { watchChain } from './watchChain.js'

export type DepositThroughRelayerParameters = PrepareDepositParameters &
  WaitOptions & {
    relayer: RelayerSubmitter
    /** Gas that the account's own signature check needs. The default covers deploying a smart account. */
    extraGas?: bigint
  }

type DepositOrder = {
  owner: Address
  token: Address
  notes: PreparedDeposit['notes']
  fee: bigint
  feeRecipient: Address
  deadline: bigint
}

const DEPLOYMENT_GAS = 500_000n
const PLAIN_CIPHERTEXT = 185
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
function gatewayOf({ contracts }: SottoContext): Address {
  if (contracts.DepositGateway) return contracts.DepositGateway
  throw errors.INVALID_ARGUMENT('A relayed deposit needs the address of the DepositGateway, in `contracts`.')
}

/** Signs an order with the client's account, and a permit too unless the gateway is approved already. */
async function signDepositOrder(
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
  const { signature } = await signTyped(context.client, typedData)
  const packed = permit ? serializeSignature({ r: permit.r, s: permit.s, v: BigInt(permit.v) }) : '0x'
  const data = encodeFunctionData({ abi, functionName: 'deposit', args: [order, signature, packed] })
  return { call: { to: gateway, data }, digest: hashTypedData(typedData) }
}

/** Deposits an ERC-20 from an account that has no gas. The relayer's `fee` is paid in the token, on top of the amount. */
export async function depositThroughRelayer(
  context: SottoContext,
  parameters: DepositThroughRelayerParameters,
): Promise<Deposited & { fee: bigint }> {
  const { relayer, signal } = parameters
  const [gateway, { address: owner, type }] = [gatewayOf(context), publicAccountOf(context)]
  const { token, notes, total, standard } = await prepareDeposit(context, parameters)
  if (standard !== 'erc20')
    throw errors.INVALID_ARGUMENT('Only an ERC-20 token can be deposited through a relayer.')
  for (const from of [owner, gateway])
    await readVault(context, { functionName: 'checkDeposit', args: [token, from, total] })

  const isUndeployed =
    type === 'smart' && !(await askNodes(context, (node) => getCode(node, { address: owner })))
  const work = {
    token: token.token,
    depositNotes: notes.length,
    attachmentBytes: notes.reduce((sum, { ciphertext }) => sum + size(ciphertext) - PLAIN_CIPHERTEXT, 0),
    extraGas: Number(parameters.extraGas ?? (isUndeployed ? DEPLOYMENT_GAS : 0n)),
  }
  const { fee, recipient } = await relayer.quoteWork(work, {
    amount: total,
    deployment: await checkDeployment(context),
    signal,
  })
  const available = await readView(context, {
    abi: erc20Abi,
    address: token.token,
    functionName: 'balanceOf',
    args: [owner],
  })
  if (available < total + fee)
    throw errors.INSUFFICIENT_PUBLIC_BALANCE(
      `${owner} holds ${available} base units, and the deposit with its fee is ${total + fee}.`,
      { needed: total + fee, available },
    )

  const { block, timestamp } = await readBlock(context, 'latest')
  const deadline = deadlineOf({}, timestamp)
  const { call, digest } = await signDepositOrder(context, {
    owner,
    token: token.token,
    notes,
    fee,
    feeRecipient: recipient,
    deadline,
  })
  const topics = encodeEventTopics({ abi, eventName: 'Deposited', args: { owner, digest } }) as Hex[]
  try {
    const told = await tryCatch(relayer.call(call, parameters))
    const mayHaveIt = told.ok || isError(told.error, 'RELAYER_UNREACHABLE')
    const isUsed = { abi, address: gateway, functionName: 'isUsed', args: [digest] } as const
    if (!told.ok && !mayHaveIt && !(await readView(context, isUsed).catch(() => false))) throw told.error
    const hash = await watchChain(context, {
      ...parameters,
      address: gateway,
      topics,
      fromBlock: block + 1n,
      decide: ([log]) => log?.transactionHash ?? undefined,
    })
    return { ...(await waitForDeposit(context, { hash, notes }, parameters)), fee }
  } catch (thrown) {
    // A relayer that says no still holds the signed order.
    const { code, message, hint, facts } = explainError(thrown)
    const warning = `The relayer can send this order until ${toDate(deadline)}, so a second one before then may deposit twice.`
    throw new SottoError({ code, message, hint: `${hint} ${warning}`, facts: { ...facts, deadline } })
  }
}
