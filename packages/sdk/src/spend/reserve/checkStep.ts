import type { Payout } from '@sotto/protocol/internal'
import { anchorOf } from '@sotto/protocol/internal'
import { getAddress } from 'viem'
import { errors } from '../../base/errors.js'
import type { Ports } from '../../ports/openPorts.js'
import { mayNamePayouts } from '../../ports/openPorts.js'
import type { BlockMark } from '../../ports/pool.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { ReadyStep } from '../plan/nextStep.js'
import type { JoinsplitPlan } from '../plan/planJoinsplit.js'

/** A joinsplit's payouts, its fee among them where that is one. */
export function payoutsOf(plan: JoinsplitPlan): Payout[] {
  const { quote, inputs } = plan
  const feePayout = quote.fee?.amount && plan.feeAs === 'payout' ? [quote.fee] : []
  return [...plan.payouts, ...feePayout].map(({ to, amount }) => ({
    asset: inputs[0]!.assetId,
    amount,
    recipient: getAddress(to),
  }))
}

/** Seconds by which a chain's clock may be ahead of this machine's. */
const MAX_CLOCK_LEAD = 86_400

/** A deadline counts from the node's time, so a false one would have an operation signed that stays valid for years. */
function assertTimely({ timestamp }: BlockMark): void {
  const lead = Number(timestamp) - Math.floor(Date.now() / 1000)
  if (lead > MAX_CLOCK_LEAD)
    throw errors.RPC_FAILED(
      `The node's newest block is dated ${Math.floor(lead / 3600)} hours ahead of this machine's clock.`,
      { lead },
      { hint: 'Set the clock, or use another node.' },
    )
}

/**
 * Asks the chain what it would say at the end, so that no proof is made in vain. A payout's delivery is tried alone, so it
 * is left out where an adapter takes it, or where the operation is for later.
 */
export async function checkStep(
  ports: Ports,
  wallet: Wallet,
  { tree, plan }: ReadyStep,
  payouts: Payout[],
  withDelivery: boolean,
): Promise<void> {
  const { pool } = ports
  if (!pool.deployment.isLocal) assertTimely(wallet.head)
  const [anchor, pausedUntil] = await Promise.all([
    pool.anchor(tree.size, wallet.head.block),
    pool.pausedUntil(),
  ])
  if (anchor !== anchorOf(tree.frontier))
    throw errors.STORE_DAMAGED("The wallet's frontier is not the vault's.")
  if (pausedUntil > Math.max(Number(wallet.head.timestamp), Date.now() / 1000))
    throw errors.VAULT_PAUSED(`The vault is paused until ${new Date(pausedUntil * 1000).toISOString()}.`, {
      pausedUntil,
    })
  if (!mayNamePayouts(ports)) return
  for (const payout of payouts) {
    await pool.checkPayout(payout)
    if (withDelivery) await pool.checkDelivery(plan.inputs[0]!.asset, payout)
  }
}
