import type { ErrorCode } from '@sotto/protocol/internal'
import { type Hex, hasCode, type Operation, SottoError } from '@sotto/protocol/internal'
import { explainError, toOperationArgument } from '@sotto/sdk'
import { addressRegistryAbi, depositGatewayAbi, testTokenAbi, vaultAbi } from '@sotto/sdk/abis'
import { decodeRevert } from '@sotto/sdk/internal'
import type { RelayedCall } from '@sotto/sdk/relayer'
import { relayerErrors as errors } from '@sotto/sdk/relayer/wire'
import { decodeFunctionResult, encodeFunctionData, numberToHex } from 'viem'
import type { Service } from '../service.js'

const NOT_THE_CALLS_FAULT: ErrorCode[] = ['RPC_FAILED', 'UNEXPECTED', 'ABORTED', 'INSUFFICIENT_GAS']
/** Nethermind may put a word before the bytes. */
const REVERT_DATA = /^(?:reverted )?(0x(?:[\da-f]{2})*)$/i
const HALTED = /revert|out ?of ?gas|gas required exceeds|VM execution error/i

/** Best effort, even for one: the vault then bounds each payout's gas, and one failure sinks no other operation. */
export const batchCall = ({ deployment }: Service, operations: readonly Operation[]): RelayedCall => ({
  to: deployment.vault,
  data: encodeFunctionData({
    abi: vaultAbi,
    functionName: 'executeBatch',
    args: [operations.map(toOperationArgument), false],
  }),
})

/** One operation, whose payouts have all the transaction's gas. */
export const aloneCall = ({ deployment }: Service, operation: Operation): RelayedCall => ({
  to: deployment.vault,
  data: encodeFunctionData({
    abi: vaultAbi,
    functionName: 'execute',
    args: [toOperationArgument(operation)],
  }),
})

export function explainRevert({ targets }: Service, data: Hex): SottoError {
  const error = decodeRevert(data, [
    ...depositGatewayAbi,
    ...addressRegistryAbi,
    ...testTokenAbi,
    ...[...targets.adapters.values()].flat(),
  ])
  return error.facts.error === 'InvalidProof' ? errors.PROOF_REJECTED() : error
}

/** A contract's refusal is returned. A node's failure says nothing of the call, and is thrown. */
async function run(
  service: Service,
  method: 'eth_call' | 'eth_estimateGas',
  call: RelayedCall,
): Promise<Hex | SottoError> {
  const { node, account, settings } = service
  const request = { ...call, from: account.address, gas: numberToHex(settings.transactionGas) }
  try {
    return await node.request({ method, params: [request, 'latest'] } as never)
  } catch (thrown) {
    for (let link = thrown; link instanceof Object; link = (link as Error).cause) {
      const { data, details } = link as { data?: unknown; details?: string }
      const bytes = typeof data === 'string' && REVERT_DATA.exec(data)?.[1]
      if (bytes) return explainRevert(service, bytes as Hex)
      if (!(link as Error).cause && HALTED.test(details ?? (link as Error).message)) return decodeRevert('0x')
    }
    const error = explainError(thrown)
    if (hasCode(error, ...NOT_THE_CALLS_FAULT)) throw error
    return error
  }
}

export async function estimate(service: Service, call: RelayedCall): Promise<bigint | SottoError> {
  const result = await run(service, 'eth_estimateGas', call)
  return result instanceof SottoError ? result : BigInt(result)
}

/** Runs operations as one batch, and returns for each why it would not land, if it would not. */
export async function simulate(
  service: Service,
  operations: readonly Operation[],
): Promise<(SottoError | undefined)[]> {
  const data = await run(service, 'eth_call', batchCall(service, operations))
  if (data instanceof SottoError) {
    if (operations.length === 1 || hasCode(data, 'VAULT_PAUSED')) return operations.map(() => data)
    return (await Promise.all(operations.map((operation) => simulate(service, [operation])))).flat()
  }
  const executed = decodeFunctionResult({ abi: vaultAbi, functionName: 'executeBatch', data })
  return Promise.all(
    operations.map(async (operation, i) => {
      if (executed[i]) return undefined
      const reason = await run(service, 'eth_call', aloneCall(service, operation))
      if (reason instanceof SottoError) return reason
      if (operations.length > 1) return (await simulate(service, [operation]))[0]
      return errors.RELAYER_REFUSED(
        'A payout needs more gas than a batch gives it. Send it from your own account.',
      )
    }),
  )
}
