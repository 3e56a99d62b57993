import { decryptOutputs, type Hex, type Operation, operationDigest } from '@sotto/protocol/internal'
import { addressRegistryAbi, depositGatewayAbi } from '@sotto/sdk/abis'
import { operationSchema } from '@sotto/sdk/internal'
import type { RelayedCall } from '@sotto/sdk/relayer'
import { relayerErrors as errors } from '@sotto/sdk/relayer/wire'
import {
  type Abi,
  type Address,
  concat,
  type DecodeFunctionDataReturnType,
  decodeFunctionData,
  isAddressEqual,
  keccak256,
  size,
  stringify,
  stringToHex,
  toFunctionSelector,
  zeroAddress,
} from 'viem'
import type { Work } from '../database/submissions.js'
import { attachmentBytesOf, NO_WORK, type Workload, workloadOf } from '../fees/cost.js'
import type { Service } from '../service.js'
import { isOperation } from './targets.js'

export type Payment = { amount: bigint } & ({ assetId: bigint } | { token: Address })

/** A submission as the relayer understands it, before anything is checked against the chain. */
export type Request = {
  id: Hex
  work: Work
  operation?: Operation
  /** What no other open submission may hold: nullifiers, or an account's turn. */
  claims: bigint[]
  deadline: bigint
  workload: Workload
  /** What it pays the relayer. Absent for a call that has no way to pay. */
  payments?: () => Payment[]
}

/** How long a call with no deadline of its own is kept. */
const CALL_SECONDS = 900

/** A fee note counts only if the relayer can decrypt it and recompute its commitment, so it is really spendable. */
function paymentsIn({ payee }: Service, { joinsplits, payouts }: Operation): Payment[] {
  const notes = joinsplits
    .filter(({ policyId }) => policyId === 0)
    .flatMap((joinsplit) => decryptOutputs(payee.keys, joinsplit))
  const paid = payouts.filter(({ recipient }) => isAddressEqual(recipient, payee.recipient))
  return [
    // An asset that shows is offered too, so that only one which is hidden or free can go without a fee.
    ...joinsplits.flatMap(({ publicAsset }) =>
      publicAsset === 0n ? [] : [{ assetId: publicAsset, amount: 0n }],
    ),
    ...notes.map(({ note }) => ({ assetId: note.assetId, amount: note.value })),
    ...paid.map(({ asset, amount }) => ({ assetId: asset, amount })),
  ]
}

function ofOperation(service: Service, operation: Operation, work: Work): Request {
  const submitter = work.kind === 'operation' ? zeroAddress : work.call.to
  if (!isAddressEqual(operation.submitter, submitter) && operation.submitter !== zeroAddress)
    throw errors.REQUEST_INVALID(`Only ${operation.submitter} may submit this operation.`)
  const claims = operation.joinsplits.flatMap(({ nullifiers }) => nullifiers.filter(Boolean))
  if (new Set(claims).size < claims.length)
    throw errors.REQUEST_INVALID('The operation spends one note twice.')
  return {
    id: operationDigest(service.deployment, operation),
    work,
    operation,
    claims,
    deadline: operation.deadline,
    workload: workloadOf(operation),
    payments: () => paymentsIn(service, operation),
  }
}

function decode<const A extends Abi>(abi: A, { to, data }: RelayedCall): DecodeFunctionDataReturnType<A> {
  try {
    return decodeFunctionData({ abi, data })
  } catch {
    throw errors.REQUEST_INVALID(`The calldata is no call of ${to}.`)
  }
}

const unpaid = (call: RelayedCall, now: number): Request => ({
  id: keccak256(concat([call.to, call.data])),
  work: { kind: 'call', call },
  claims: [],
  deadline: BigInt(Math.floor(now) + CALL_SECONDS),
  workload: { ...NO_WORK, attachmentBytes: size(call.data) },
})

/** Two calls for one account can each pass a simulation and not both land, so an account has one at a time. */
const turnOf = ({ to }: RelayedCall, account: Address): bigint[] => [BigInt(keccak256(concat([to, account])))]

function ofDeposit({ payee }: Service, call: RelayedCall, now: number): Request {
  const decoded = decode(depositGatewayAbi, call)
  if (decoded.functionName !== 'deposit')
    throw errors.REQUEST_INVALID('The gateway is called only to deposit.')
  const [order] = decoded.args
  const { owner, token, notes, fee, feeRecipient, deadline } = order
  const bytes = notes.reduce((sum, { ciphertext }) => sum + size(ciphertext), 0)
  return {
    ...unpaid(call, now),
    id: keccak256(stringToHex(stringify([call.to, order]))),
    claims: turnOf(call, owner),
    deadline,
    workload: {
      ...NO_WORK,
      depositNotes: notes.length,
      attachmentBytes: attachmentBytesOf(bytes, notes.length),
    },
    payments: () => [
      {
        token: token.toLowerCase() as Address,
        amount: isAddressEqual(feeRecipient, payee.recipient) ? fee : 0n,
      },
    ],
  }
}

function ofRegistration(call: RelayedCall, now: number): Request {
  const decoded = decode(addressRegistryAbi, call)
  if (decoded.functionName !== 'registerFor')
    throw errors.REQUEST_INVALID('The registry is called only by registerFor.')
  return { ...unpaid(call, now), claims: turnOf(call, decoded.args[0]) }
}

/** The operation is taken from the calldata itself, so the fee that is checked is the one that the call pays. */
function ofAdapterCall(service: Service, call: RelayedCall, abi: Abi, now: number): Request {
  const { args = [] } = decode(abi, call)
  const called = abi.find(
    (item) => item.type === 'function' && call.data.startsWith(toFunctionSelector(item)),
  )
  const place = called?.type === 'function' ? called.inputs.findIndex(isOperation) : -1
  if (place < 0) return unpaid(call, now)
  const { data: operation } = operationSchema.safeParse(JSON.parse(stringify(args[place])))
  if (!operation) throw errors.REQUEST_INVALID("The call's operation is malformed.")
  return ofOperation(service, operation, { kind: 'adapted', call })
}

export function readRequest(
  service: Service,
  body: { operation?: Operation; call?: RelayedCall },
  now: number,
): Request {
  const { operation } = body
  if (operation) return ofOperation(service, operation, { kind: 'operation', operation })
  const call = { to: body.call!.to.toLowerCase() as Address, data: body.call!.data.toLowerCase() as Hex }
  const { gateway, registry, adapters } = service.targets
  if (call.to === gateway) return ofDeposit(service, call, now)
  if (call.to === registry) return ofRegistration(call, now)
  const abi = adapters.get(call.to)
  if (!abi) throw errors.RELAYER_REFUSED(`The relayer's operator has not approved the contract ${call.to}.`)
  return ofAdapterCall(service, call, abi, now)
}
