import type { JoinsplitCircuit } from '@sotto/protocol'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { nextStep } from '../spend/plan/nextStep.js'
import { fixedSum } from '../spend/plan/planJoinsplit.js'
import { parseRequest, type SpendParameters } from '../spend/request.js'
import { withWallet } from '../wallet/withWallet.js'

export type SpendEstimate = {
  /** What the recipients get, with `'all'` worked out. Absent if notes must be merged first. */
  amount?: bigint
  /** The next operation's circuit and fees: the merge's, if one comes first. */
  circuit: JoinsplitCircuit
  relayerFee: bigint
  protocolFee: bigint
  mergesFirst: boolean
}

/** What a spend would cost, with nothing reserved or proved. It throws what the spend would: a short balance, a policy's refusal. */
export async function estimateSpend(
  context: SottoContext,
  parameters: SpendParameters,
): Promise<SpendEstimate> {
  const request = parseRequest(context, parameters)
  const ports = await openPorts(context)
  const step = await withWallet(ports, request, (wallet) => nextStep(ports, wallet, request))
  if (step.kind === 'short') throw step.error
  const { shape, payments, payouts, quote, feeAs, publicValue } = step.plan
  const relayerFee = quote.fee?.amount ?? 0n
  return {
    amount: step.kind === 'pay' ? fixedSum([...payments, ...payouts]) : undefined,
    circuit: shape.name,
    relayerFee,
    protocolFee: publicValue - fixedSum(payouts) - (feeAs === 'payout' ? relayerFee : 0n),
    mergesFirst: step.kind === 'merge',
  }
}
