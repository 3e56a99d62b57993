import type { Point } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import { type Address, zeroAddress } from 'viem'
import { errors } from '../../base/errors.js'
import { toPlainText } from '../../base/text/toPlainText.js'
import type { SottoContext } from '../../ports/context.js'
import { findPolicy, readEngine } from './engine.js'

export type AuditorEpoch = { epoch: number; publicKey: Point }

export type DoorRule = { rule: Address; name: string; onDeposit: boolean; onWithdrawal: boolean }

export type PolicyDescription = {
  engine: Address
  token: Address
  /** 0 for an open token, whose engine only keeps the doors. */
  policyId: number
  issuer: Address
  defaultAllow: boolean
  rules: DoorRule[]
  listUpdater: Address
  listRoot: bigint
  /** Seconds for which a replaced root still holds. */
  gracePeriod: number
  /** Oldest first. */
  auditors: AuditorEpoch[]
  auditorKeySource?: Address
}

export async function readAuditors(context: SottoContext, engine: Address): Promise<AuditorEpoch[]> {
  const auditors: AuditorEpoch[] = []
  const last = await readEngine(context, engine, { functionName: 'auditorEpoch' })
  for (let epoch = 1; epoch <= last; epoch++) {
    const [x, y] = await readEngine(context, engine, { functionName: 'auditorKeyAt', args: [epoch] })
    auditors.push({ epoch, publicKey: { x, y } })
  }
  return auditors
}

/** An engine's settings, whether or not the vault has bound it yet. */
export async function describeEngine(
  context: SottoContext,
  engine: Address,
): Promise<Omit<PolicyDescription, 'policyId'>> {
  const token = await readEngine(context, engine, { functionName: 'token' }).catch((error: unknown) => {
    throw isError(error, 'RPC_FAILED') ? error : errors.INVALID_ARGUMENT(`${engine} is not a policy engine.`)
  })
  const [issuer, defaultAllow, rules, listUpdater, listRoot, gracePeriod, source, auditors] =
    await Promise.all([
      readEngine(context, engine, { functionName: 'owner' }),
      readEngine(context, engine, { functionName: 'defaultAllow' }),
      readEngine(context, engine, { functionName: 'rules' }),
      readEngine(context, engine, { functionName: 'listUpdater' }),
      readEngine(context, engine, { functionName: 'listRoot' }),
      readEngine(context, engine, { functionName: 'gracePeriod' }),
      readEngine(context, engine, { functionName: 'auditorKeySource' }),
      readAuditors(context, engine),
    ])
  return {
    engine,
    token,
    issuer,
    defaultAllow,
    rules: rules.map((rule) => ({ ...rule, name: toPlainText(rule.name) })),
    listUpdater,
    listRoot,
    gracePeriod,
    auditors,
    ...(source !== zeroAddress && { auditorKeySource: source }),
  }
}

export async function describePolicy(
  context: SottoContext,
  { token }: { token: Address },
): Promise<PolicyDescription> {
  const { engine, policyId } = await findPolicy(context, token)
  return { ...(await describeEngine(context, engine)), policyId }
}
