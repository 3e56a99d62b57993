import { assertAuditorKey, type Point } from '@sotto/protocol/internal'
import { type Address, encodeFunctionData, getAddress, type Hex } from 'viem'
import {
  policyEngineAbi,
  policyEngineBytecode,
  policyProxyAbi,
  policyProxyBytecode,
  vaultAbi,
} from '../../abis/index.js'
import { parseToken } from '../../base/token.js'
import { publicAccountOf, type SottoContext } from '../../ports/context.js'
import { type AdminResult, sendAdminCall } from '../../vault/admin/adminCall.js'
import { ROLES } from '../../vault/admin/roles.js'
import { readVault } from '../../vault/askNodes.js'
import { getStandard } from '../../vault/getToken.js'
import { describeEngine } from './describePolicy.js'
import { deploy, type PolicyParameters, send } from './engine.js'
import { errors } from './errors.js'
import { planForEngine } from './list/planListUpdate.js'

export type CreatePolicyParameters = PolicyParameters & {
  /** The auditor's public key. Without one the token stays open, and its policy only keeps the doors. */
  auditorKey?: Point
  /** An allowlist, the default, starts with nobody. A denylist starts with everybody. */
  list?: 'allowlist' | 'denylist'
  /** Whether a deposit or withdrawal that no rule speaks for goes ahead. Defaults to true. */
  defaultAllow?: boolean
}

export type CreatePolicyResult = {
  engine: Address
  /** The transaction that bound the token. Without it, the vault's admin has yet to call `bindPolicy`. */
  txHash?: Hex
  admin: Address
}

/** Deploys an engine that the client's account owns. If that account is the vault's admin, it binds it too. */
export async function createPolicy(
  context: SottoContext,
  parameters: CreatePolicyParameters,
): Promise<CreatePolicyResult> {
  const { auditorKey, defaultAllow = true, onProgress } = parameters
  const token = parseToken(parameters.token)
  const issuer = getAddress(publicAccountOf(context).address)
  if (auditorKey) assertAuditorKey(auditorKey)
  else if (parameters.list) throw errors.NOT_REGULATED('Only a policy with an auditor key has a list.')
  await getStandard(context, token)
  const [, policyId] = await readVault(context, { functionName: 'policyOf', args: [token] })
  if (policyId !== 0) throw errors.ALREADY_REGULATED(undefined, { token, policyId })

  onProgress?.({ step: 'deploy', message: 'Deploying the policy engine' })
  const implementation = await deploy(
    context,
    { abi: policyEngineAbi, bytecode: policyEngineBytecode },
    parameters,
  )
  const initialization = encodeFunctionData({
    abi: policyEngineAbi,
    functionName: 'initialize',
    args: [token, issuer, defaultAllow, [auditorKey?.x ?? 0n, auditorKey?.y ?? 0n]],
  })
  const proxy = { abi: policyProxyAbi, bytecode: policyProxyBytecode, args: [implementation, initialization] }
  const engine = await deploy(context, proxy, parameters)
  if (parameters.list === 'denylist') {
    const { transactions } = await planForEngine(context, engine, { edits: [{ action: 'allowEveryone' }] })
    for (const { to, data } of transactions) await send(context, to, data, parameters)
  }

  const admin = await readVault(context, { functionName: 'holderOf', args: [ROLES.indexOf('admin')] })
  if (admin !== issuer) return { engine, admin }
  return {
    engine,
    admin,
    ...(await bindPolicy(context, { ...parameters, engine, regulated: Boolean(auditorKey) })),
  }
}

export type BindPolicyParameters = PolicyParameters & { engine: Address; regulated: boolean }

/** Checks a binding, and returns the call of the vault that makes it. */
export async function encodeBinding(
  context: SottoContext,
  { engine, regulated, ...options }: BindPolicyParameters,
): Promise<Hex> {
  const token = parseToken(options.token)
  const found = await describeEngine(context, engine)
  const [, policyId] = await readVault(context, { functionName: 'policyOf', args: [token] })
  if (found.token !== token)
    throw errors.WRONG_ENGINE(`The engine rules on ${found.token}, not on ${token}.`, { engine, token })
  if (regulated !== found.auditors.length > 0)
    throw errors.WRONG_ENGINE(
      regulated
        ? 'The engine has no auditor key, so its token cannot be regulated.'
        : 'The engine has an auditor key, so it is not for an open token.',
      { engine, token },
    )
  if (policyId !== 0) throw errors.ALREADY_REGULATED(undefined, { token, policyId })
  return encodeFunctionData({
    abi: vaultAbi,
    functionName: 'registerToken',
    args: [token, engine, regulated],
  })
}

/**
 * As the vault's admin, binds a token to an engine. A regulated binding is final. The token and its kind are
 * the admin's own words, since an engine's issuer can make it answer anything. Behind a timelock, the first call
 * only schedules the binding, and the same call makes it once the delay is over.
 */
export async function bindPolicy(
  context: SottoContext,
  parameters: BindPolicyParameters,
): Promise<AdminResult> {
  const { timeout, signal } = parameters
  return sendAdminCall(context, { data: await encodeBinding(context, parameters), timeout, signal })
}
