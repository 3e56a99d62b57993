import type { Address } from 'viem'
import { getAddress, zeroAddress } from 'viem'
import { errors } from '../base/errors.js'
import type { Warning, WarningCode } from '../base/warnings.js'
import { warning } from '../base/warnings.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { SottoContext } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { readVault } from '../vault/askNodes.js'
import { proposalWarning, readAdditions } from '../vault/readProposals.js'
import { readPublicBalance } from '../vault/readPublicBalance.js'
import { withRows } from '../wallet/withRows.js'

type EngineRow = { version: 1; engine: Address }

/** An asset with less than one part in this many of the vault's holding of its token has no crowd to hide in. */
const SMALL_SHARE = 100n

const keyOf = (token: Address): string => `engines/${token}`

const nameOf = (engine: Address): string =>
  engine === zeroAddress ? 'no policy engine' : `the policy engine ${engine}`

export function assertPinned({ pinnedEngines = {} }: SottoContext, token: Address, engine: Address): void {
  const [, pinned] =
    Object.entries(pinnedEngines).find(([each]) => each.toLowerCase() === token.toLowerCase()) ?? []
  if (pinned !== undefined && pinned.toLowerCase() !== engine.toLowerCase())
    throw errors.ENGINE_MISMATCH(
      `The token ${token} has ${nameOf(engine)}, but it is pinned to have ${nameOf(getAddress(pinned))}.`,
      { token, engine, pinned },
    )
}

/** Notes which engine a deposit went under, for the next one to be compared with. */
export const rememberEngine = (ports: Ports, token: Address, engine: Address): Promise<void> =>
  withRows(ports, (rows) => rows.write(new Map([[keyOf(token), { version: 1, engine } satisfies EngineRow]])))

async function changedEngine(ports: Ports, token: Address): Promise<Warning[]> {
  const before = await withRows(ports, (rows) => rows.get<EngineRow>(keyOf(token)).catch(() => undefined))
  const { engine } = await ports.pool.policyOf(token)
  if (!before || before.engine === engine) return []
  return [
    warning(
      'ENGINE_CHANGED',
      `This token has ${nameOf(engine)}, and had ${nameOf(before.engine)} at your last deposit. An engine's owner can refuse the deposit's withdrawal. Ask the token's issuer.`,
      { engine, before: before.engine },
    ),
  ]
}

/** Each binding of a token has an asset of its own, and a withdrawal shows its asset. */
async function loneAsset(
  context: SottoContext,
  { pool }: Ports,
  asset: DepositPlan['asset'],
): Promise<Warning[]> {
  if (asset.standard === 'erc721') return []
  const held = await readPublicBalance(context, asset, context.vault)
  if (held === 0n) return []
  const { assetId } = await pool.currentAsset(asset)
  const crowd =
    assetId === 0n ? 0n : (await readVault(context, { functionName: 'assetOf', args: [assetId] })).balance
  if (crowd * SMALL_SHARE >= held) return []
  return [
    warning(
      'LONE_ASSET',
      "The vault holds this token, but almost none of it under the token's present policy. This deposit would be nearly alone there, so its withdrawal could be traced.",
      { crowd: String(crowd), held: String(held) },
    ),
  ]
}

/** What the vault's admin or maintainer has done that a depositor should know of. */
export async function governanceWarnings(
  context: SottoContext,
  ports: Ports,
  asset: DepositPlan['asset'],
): Promise<Warning[]> {
  const additions = await readAdditions(context, await readVault(context, { functionName: 'circuits' }))
  return [
    ...additions.map(proposalWarning),
    ...(await changedEngine(ports, asset.token)),
    ...(await loneAsset(context, ports, asset)),
  ]
}

const CODES: readonly string[] = ['VERIFIER_PROPOSED', 'ENGINE_CHANGED', 'LONE_ASSET'] satisfies WarningCode[]

/** For a deposit whose plan nobody sees. */
export function tellOfGovernance({ onWarning }: SottoContext, { warnings }: DepositPlan): void {
  for (const { code, message } of warnings) if (CODES.includes(code)) onWarning(message)
}
