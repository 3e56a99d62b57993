import { type Hex, hasCode, type Operation, shapeOf } from '@sotto/protocol/internal'
import type { Abi, Address } from 'viem'
import { getOperations } from '../../actions/getOperations.js'
import { releaseOperation } from '../../actions/releaseOperation.js'
import { errors } from '../../base/errors.js'
import { decodeRevert } from '../../base/explain/decodeRevert.js'
import { explainError } from '../../base/explain/explainError.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { UnsignedOperation } from '../../operation/draft.js'
import type { SottoContext } from '../../ports/context.js'
import { openPortsToSpend } from '../../ports/openPorts.js'
import type { Submitter, ThroughParameters } from '../../ports/submitter.js'
import type { SpendParameters } from '../../spend/request.js'
import { sendProved } from '../../spend/send/sendProved.js'
import { awaitSettled, signAndProve } from '../../spend/send/settle.js'
import { accountSubmitter } from '../../vault/account/accountSubmitter.js'
import { sendCall } from '../../vault/account/sendCall.js'
import { preparePart } from './preparePart.js'

/** One call of a periphery contract that submits an operation, whose `context` binds the rest of the call. */
export type AdapterCall = Omit<ThroughParameters, 'others'> & {
  abi: Abi
  context: Hex
  /** What a relayer's fee is judged by, where the operation itself only pays that fee. */
  worth?: bigint
}

export function contractOf({ contracts }: SottoContext, name: string): Address {
  const address = contracts[name]
  if (!address)
    throw errors.INVALID_ARGUMENT(
      `The client has no address for the ${name} contract.`,
      {},
      { hint: "Pass the deployment file's `contracts`." },
    )
  return address
}

export const cannotCallAdapter = (): Error =>
  errors.INVALID_ARGUMENT("The client's submitter cannot call an adapter.")

/** Decodes a revert that only the adapter's own ABI knows. */
export function explainWith(abi: Abi, thrown: unknown): Error {
  const error = explainError(thrown)
  return hasCode(error, 'CONTRACT_REVERTED') && error.facts.data
    ? decodeRevert(error.facts.data as Hex, abi)
    : error
}

function adapterSubmitter(context: SottoContext, call: AdapterCall, others: UnsignedOperation[]): Submitter {
  const shared = others.map(({ operation }) => ({
    shape: shapeOf(operation.joinsplits[0]!)!,
    payouts: operation.payouts.length,
  }))
  const submit = async ({ operation }: { operation: Operation }) => ({
    txHash: await sendCall(context, {
      to: call.to,
      data: call.encode(operation),
      appends: true,
      repeatable: true,
    }).catch((error: unknown) => Promise.reject(explainWith(call.abi, error))),
  })
  if (!context.submitter) return { ...accountSubmitter(context), submit }
  const relayed = context.submitter.through?.({ ...call, others: shared })
  if (!relayed) throw cannotCallAdapter()
  return { ...relayed, quote: (asked) => relayed.quote({ ...asked, amount: call.worth ?? asked.amount }) }
}

/** Makes one operation of a joinsplit for each of `spends`, and has the adapter submit it. The first pays any relayer. */
export async function spendThroughAdapter(
  context: SottoContext,
  call: AdapterCall,
  spends: readonly SpendParameters[],
  options: WaitOptions,
): Promise<{ txHash: Hex; blockNumber: bigint }> {
  const ports = await openPortsToSpend(context)
  const bound = {
    onProgress: options.onProgress,
    signal: options.signal,
    submitter: call.to,
    context: call.context,
  }
  const parts: UnsignedOperation[] = []
  const release = (from: number) =>
    Promise.all(parts.slice(from).map(({ drafts }) => releaseOperation(context, drafts[0]!)))
  let submitter: Submitter
  let operation: Operation
  try {
    for (const spend of spends.slice(1)) parts.push(await preparePart(context, { ...spend, ...bound }))
    submitter = adapterSubmitter(context, call, parts)
    parts.unshift(await preparePart(context, { ...spends[0]!, ...bound }, submitter))
    // Each journal entry frees its notes at its own deadline, so the operation takes the earliest.
    const [first] = parts.toSorted((a, b) => Number(a.operation.deadline - b.operation.deadline))
    const joinsplits = parts.flatMap((part) => part.operation.joinsplits)
    const payouts = parts.flatMap((part) => part.operation.payouts)
    const unsigned = {
      ...first!,
      operation: { ...first!.operation, joinsplits, payouts },
      drafts: parts.flatMap(({ drafts }) => drafts),
    }
    operation = (await signAndProve(ports, unsigned, options)).operation
  } catch (error) {
    await release(0)
    throw error
  }

  const { id } = parts[0]!.drafts[0]!
  const through = { ...ports, submitter, ownAccount: undefined }
  try {
    await sendProved(through, { ...options, id, operation })
    const { txHash, blockNumber } = await awaitSettled(through, id, options)
    return { txHash, blockNumber }
  } catch (error) {
    const outcome = (await getOperations(context)).find((entry) => entry.id === id)
    if (outcome?.status !== 'pending' && outcome?.status !== 'settled') await release(1)
    throw error
  }
}
