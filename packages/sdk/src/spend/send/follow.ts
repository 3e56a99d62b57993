import { hasCode } from '@sotto/protocol/internal'
import type { Result } from '../../base/explain/explainError.js'
import { tryCatch } from '../../base/explain/explainError.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import { endIfRehearsal } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import type { Moved } from '../readMoved.js'
import { resend, UNCERTAIN } from './sendProved.js'
import { awaitSettled, whileOwned } from './settle.js'

/** Sees an earlier attempt through. It returns the error of one that was given up, for which a new attempt can be made. */
export async function follow(
  ports: Ports,
  { id, mustResend }: { id: string; mustResend: boolean },
  options: WaitOptions,
): Promise<Result<Moved>> {
  const followed = await tryCatch(
    whileOwned(ports, id, async () => {
      endIfRehearsal(ports)
      if (mustResend) await resend(ports, id, { ...options, willReplace: true, isOneOfMany: true })
      return awaitSettled(ports, id, options)
    }),
  )
  if (!followed.ok && hasCode(followed.error, 'USER_REJECTED', 'WAIT_TIMEOUT', ...UNCERTAIN))
    throw followed.error
  return followed
}
