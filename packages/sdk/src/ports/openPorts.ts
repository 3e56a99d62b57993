import type { Account } from 'viem'
import type { SottoContext } from './context.js'
import { proverOf, publicAccountOf, signerOf } from './context.js'
import type { Lane } from './lane.js'
import { laneOf } from './lane.js'
import type { Pool } from './pool.js'
import type { Submitter } from './submitter.js'

/** All that the wallet and the planner are given. It holds no node, so they can know the chain only through `pool`. */
export type Ports = Pick<
  SottoContext,
  | 'keys'
  | 'birthday'
  | 'prover'
  | 'signer'
  | 'store'
  | 'sources'
  | 'scanner'
  | 'onWarning'
  | 'isRehearsal'
  | 'contracts'
  | 'tokens'
> & {
  pool: Pool
  lane: Lane
  submitter: Submitter
  /** Set if `submitter` sends from the user's own account. */
  ownAccount?: Account
  lists: SottoContext['cache']['lists']
}

/**
 * Whether the node may be asked about a payout. One that will be sent the transaction learns nothing more by it, and a
 * rehearsal is asked for by the user. Any other would tie the payout to the connection that made the deposit.
 */
export const mayNamePayouts = ({ ownAccount, isRehearsal }: Ports): boolean => !!ownAccount || !!isRehearsal

/** Checks the deployment. An action does so once, as it starts, and passes the result down. */
export async function openPorts(context: SottoContext): Promise<Ports> {
  const { keys, birthday, prover, signer, store, sources, scanner, onWarning, submitter } = context
  const pool = await context.openPool(context)
  return {
    keys,
    birthday,
    prover,
    signer,
    store,
    sources,
    scanner,
    onWarning,
    pool,
    lane: laneOf(context),
    contracts: context.contracts,
    tokens: context.tokens,
    submitter: submitter ?? pool.submitter,
    ownAccount: submitter ? undefined : context.client.account,
    isRehearsal: context.isRehearsal,
    lists: context.cache.lists,
  }
}

/** As `openPorts`, for an action that will spend. It throws at once what would otherwise be found after the proof. */
export async function openPortsToSpend(context: SottoContext): Promise<Ports> {
  signerOf(context)
  proverOf(context)
  if (!context.submitter) publicAccountOf(context)
  const ports = await openPorts(context)
  await ports.pool.assertRealKeys()
  return ports
}
