import type { Asset, TaskOptions } from '@sotto/protocol/internal'
import { policyIdOf } from '@sotto/protocol/internal'
import { tryCatch } from '../base/explain/explainError.js'
import { type SottoContext, viewingKeysOf } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { openPorts } from '../ports/openPorts.js'
import { deadlineOf } from '../spend/request.js'
import type { HeldNote } from '../wallet/notes/heldNotes.js'
import type { Policy } from '../wallet/policy/readPolicy.js'
import { readAssetPolicy } from '../wallet/policy/readPolicy.js'
import { type Refusal, refusalOf } from '../wallet/policy/refusal.js'
import { sortNotes } from '../wallet/status.js'
import type { Wallet } from '../wallet/withWallet.js'
import { withWallet } from '../wallet/withWallet.js'

/** They add up to the wallet's unspent notes. */
export type Amounts = {
  /** Can be spent now. */
  available: bigint
  /** On its way in: notes that await confirmations, and the change of operations under way. */
  pending: bigint
  /** On its way out in operations under way. It comes back if they fail or expire. */
  reserved: bigint
  /** Held by an address that the token's list has frozen, dropped or let expire. It is absent where there is none. */
  frozen?: bigint
}

/** `refusal` says why the `frozen` part cannot be spent. */
export type Balance = Asset & Amounts & { refusal?: Refusal }

/** Why each of these notes cannot be spent, for those that a token's list holds back. */
async function findFrozen(
  ports: Ports,
  wallet: Wallet,
  notes: HeldNote[],
  task: TaskOptions,
): Promise<Map<HeldNote, Refusal>> {
  const deadline = deadlineOf({}, wallet.head.timestamp)
  const policies = new Map<number, Policy | undefined>()
  const frozen = new Map<HeldNote, Refusal>()
  const refusals = new Map<string, Refusal | undefined>()
  for (const note of notes) {
    if (!note.holder) continue
    const policyId = policyIdOf(note.assetId)
    if (!policies.has(policyId)) {
      // One issuer's broken engine must not hide the other balances.
      const read = await tryCatch(readAssetPolicy(ports, wallet.rows, note.asset, task))
      task.signal?.throwIfAborted()
      if (!read.ok)
        ports.onWarning(
          `The list of ${note.asset.token} cannot be read, so its balance may be frozen. ${read.error.message}`,
        )
      policies.set(policyId, read.ok ? read.value : undefined)
    }
    const policy = policies.get(policyId)
    const purse = `${policyId} ${note.holder}`
    if (policy && !refusals.has(purse))
      refusals.set(purse, refusalOf(policy.list, { party: 'sender', address: note.holder, deadline }))
    const refusal = refusals.get(purse)
    if (refusal) frozen.set(note, refusal)
  }
  return frozen
}

/** One balance for each asset that the wallet holds. */
export async function getBalances(context: SottoContext, options: TaskOptions = {}): Promise<Balance[]> {
  viewingKeysOf(context)
  const ports = await openPorts(context)
  const { available, unconfirmed, inFlight, frozen } = await withWallet(ports, options, async (wallet) => {
    const sorted = sortNotes(wallet)
    return { ...sorted, frozen: await findFrozen(ports, wallet, sorted.available, options) }
  })
  const balances = new Map<bigint, Balance>()
  const of = (asset: Asset): Balance => {
    if (!balances.has(asset.assetId))
      balances.set(asset.assetId, { ...asset, available: 0n, pending: 0n, reserved: 0n })
    return balances.get(asset.assetId)!
  }
  for (const note of available) {
    const [balance, refusal] = [of(note.asset), frozen.get(note)]
    if (refusal) Object.assign(balance, { refusal, frozen: (balance.frozen ?? 0n) + note.value })
    else balance.available += note.value
  }
  for (const { asset, value } of unconfirmed) of(asset).pending += value
  for (const { asset, amount, returning } of inFlight) {
    of(asset).pending += returning
    of(asset).reserved += amount
  }
  return [...balances.values()].sort((a, b) => Number(a.assetId - b.assetId))
}
