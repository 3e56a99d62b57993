import type { Address, Hex } from 'viem'
import type { SottoContext } from '../../ports/context.js'
import { findPolicy, findRegulated, type PolicyParameters, sendAsIssuer } from './engine.js'

type Sent = Promise<{ txHash: Hex }>

/** Whether a deposit or withdrawal that no rule speaks for goes ahead. */
export async function setDefaultAllow(
  context: SottoContext,
  parameters: PolicyParameters & { allowed: boolean },
): Sent {
  const { engine } = await findPolicy(context, parameters.token)
  return sendAsIssuer(
    context,
    engine,
    { functionName: 'setDefaultAllow', args: [parameters.allowed] },
    parameters,
  )
}

/** How long a replaced root still holds, up to a day. */
export async function setGracePeriod(
  context: SottoContext,
  parameters: PolicyParameters & { seconds: number },
): Sent {
  const { engine } = await findRegulated(context, parameters.token)
  return sendAsIssuer(
    context,
    engine,
    { functionName: 'setGracePeriod', args: [parameters.seconds] },
    parameters,
  )
}

/** Hands the list to one account or contract. The zero address gives it back to the issuer. */
export async function setListUpdater(
  context: SottoContext,
  parameters: PolicyParameters & { updater: Address },
): Sent {
  const { engine } = await findRegulated(context, parameters.token)
  return sendAsIssuer(
    context,
    engine,
    { functionName: 'setListUpdater', args: [parameters.updater] },
    parameters,
  )
}
