import type { ErrorCode } from '@sotto/protocol/internal'
import { SottoError } from '@sotto/protocol/internal'
import type { Service } from '../service.js'

/** A submission's own claims, since an imitated error can name any nullifier or time. */
type Subject = { claims: readonly bigint[]; deadline: bigint }

/** A pause may end between a refusal and its check. */
const PAUSE_GRACE_SECONDS = 60

type Check = (service: Service, subject: Subject) => Promise<boolean>

const CHECKS: Record<string, Check> = {
  ALREADY_SPENT: async ({ vault }, { claims }) =>
    (await Promise.all(claims.map((claim) => vault.read.isSpent([claim])))).includes(true),
  OPERATION_EXPIRED: async ({ node, chainTime }, { deadline }) =>
    deadline <= Math.max(Number((await node.getBlock()).timestamp), await chainTime()),
  VAULT_PAUSED: async ({ vault, node }) =>
    (await vault.read.pausedUntil()) + PAUSE_GRACE_SECONDS > (await node.getBlock()).timestamp,
} satisfies Partial<Record<ErrorCode, Check>>

/** Whether a refusal may pass, or is for the records to decide. The relayer and wallets both wait on such a one. */
export const isUndecided = ({ code }: SottoError): boolean => code in CHECKS

/**
 * A token, an engine or a recipient can revert with the vault's own errors. Returns the refusal if the chain bears
 * it out, and otherwise a plain one that nobody waits on.
 */
export async function confirmRefusal(
  service: Service,
  refusal: SottoError,
  subject: Subject,
): Promise<SottoError> {
  const check = CHECKS[refusal.code]
  if (!check || (await check(service, subject))) return refusal
  return new SottoError({
    code: 'CONTRACT_REVERTED' satisfies ErrorCode,
    message: `A contract refused it with the vault's error ${refusal.facts.error}, which the vault does not confirm.`,
    hint: 'The token, its policy engine or a recipient is at fault.',
  })
}
