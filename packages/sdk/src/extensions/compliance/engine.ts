import { isError } from '@sotto/protocol/internal'
import {
  type Abi,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type ContractFunctionReturnType,
  encodeDeployData,
  encodeFunctionData,
  getAddress,
  type Hex,
  zeroAddress,
} from 'viem'
import { policyEngineAbi } from '../../abis/index.js'
import { parseToken } from '../../base/token.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import { publicAccountOf, type SottoContext } from '../../ports/context.js'
import { sendCall, waitForCall } from '../../vault/account/sendCall.js'
import { readVault, readView, type ViewCall } from '../../vault/askNodes.js'
import { checkDeployment } from '../../vault/checkDeployment.js'
import { errors } from './errors.js'

type EngineAbi = typeof policyEngineAbi

export type PolicyParameters = WaitOptions & { token: Address }

export type Binding = { engine: Address; policyId: number }

export async function findPolicy(context: SottoContext, token: Address): Promise<Binding> {
  await checkDeployment(context)
  const [engine, policyId] = await readVault(context, { functionName: 'policyOf', args: [parseToken(token)] })
  if (engine === zeroAddress)
    throw errors.NO_POLICY(`The token ${token} has no policy in this vault.`, { token })
  return { engine, policyId }
}

export async function findRegulated(context: SottoContext, token: Address): Promise<Binding> {
  const binding = await findPolicy(context, token).catch((error: unknown) => {
    if (!isError(error, 'NO_POLICY')) throw error
  })
  if (!binding?.policyId) throw errors.NOT_REGULATED(undefined, { token })
  return binding
}

export const readEngine = <Name extends ContractFunctionName<EngineAbi, 'view' | 'pure'>>(
  context: SottoContext,
  engine: Address,
  call: ViewCall<EngineAbi, Name>,
): Promise<ContractFunctionReturnType<EngineAbi, 'view' | 'pure', Name>> =>
  readView(context, { ...call, abi: policyEngineAbi, address: engine })

/** Refuses before anything is deployed or sent, and says whose job it is. */
export async function assertRole(
  context: SottoContext,
  engine: Address,
  role: 'owner' | 'listUpdater',
): Promise<void> {
  const account = getAddress(publicAccountOf(context).address)
  const holder = await readEngine(context, engine, { functionName: role })
  const title = role === 'owner' ? "The policy's issuer" : "The list's updater"
  if (holder !== account)
    throw errors.NOT_ISSUER(`${title} is ${holder}, not ${account}.`, { holder, account })
}

export async function send(
  context: SottoContext,
  to: Address,
  data: Hex,
  options: WaitOptions,
): Promise<Hex> {
  options.signal?.throwIfAborted()
  return (await waitForCall(context, await sendCall(context, { to, data }), options)).transactionHash
}

export async function sendAsIssuer<Name extends ContractFunctionName<EngineAbi, 'nonpayable'>>(
  context: SottoContext,
  engine: Address,
  call: { functionName: Name; args: ContractFunctionArgs<EngineAbi, 'nonpayable', Name> },
  options: WaitOptions,
): Promise<{ txHash: Hex }> {
  await assertRole(context, engine, 'owner')
  return {
    txHash: await send(
      context,
      engine,
      encodeFunctionData({ abi: policyEngineAbi, ...call } as never),
      options,
    ),
  }
}

export async function deploy(
  context: SottoContext,
  contract: { abi: Abi; bytecode: Hex; args?: readonly unknown[] },
  options: WaitOptions,
): Promise<Address> {
  options.signal?.throwIfAborted()
  const hash = await sendCall(context, { data: encodeDeployData(contract) })
  const receipt = await waitForCall(context, hash, options)
  return getAddress(receipt.contractAddress!)
}
