import type { AuditRecord, Hex, RecordedOperation } from '@sotto/protocol'
import { getAddress } from 'viem'
import { formatOwnerKey } from '../holder.js'
import type { AuditTrail } from './getAuditTrail.js'

/** `from` and `to` are owner keys, but for a deposit's `from` and a withdrawal's `to`, which are public accounts. */
export type LedgerEntry = {
  /** A `fee` is the protocol's, on a withdrawal, and its `to` is the vault; or else a relayer's. */
  kind: 'deposit' | 'transfer' | 'withdrawal' | 'fee'
  isRelayerFee?: boolean
  from: Hex
  to: Hex
  amount: bigint
  assetId: bigint
  timestamp: number
  blockNumber: bigint
  txHash: Hex
}

export type LedgerBalance = { ownerKey: Hex; assetId: bigint; amount: bigint }

export type Ledger = { entries: LedgerEntry[]; balances: LedgerBalance[] }

type Movement = Pick<LedgerEntry, 'kind' | 'from' | 'to' | 'amount' | 'assetId'>

/** What one joinsplit took out of the pool. `amount` is unknown if an input came from a record left sealed. */
type Exit = { from: Hex; assetId: bigint; amount?: bigint | undefined }

/** The unspent notes, by position. */
type Notes = Map<number, LedgerBalance>

function spend(
  notes: Notes,
  record: AuditRecord,
  firstPosition: number,
): { transfers: Movement[]; exit: Exit } {
  const { assetId } = record
  const from = formatOwnerKey(record.from)
  const inputs = record.positions.filter((position) => position !== null)
  const outputs = record.outputs.flatMap((output) =>
    output ? [{ ownerKey: formatOwnerKey(output.ownerKey), assetId, amount: output.value }] : [],
  )
  const total = (list: LedgerBalance[]): bigint => list.reduce((sum, { amount }) => sum + amount, 0n)
  const known = inputs.flatMap((position) => notes.get(position) ?? [])
  const amount = known.length === inputs.length ? total(known) - total(outputs) : undefined
  for (const position of inputs) notes.delete(position)
  for (const [i, output] of outputs.entries()) if (output.amount > 0n) notes.set(firstPosition + i, output)
  const transfers = outputs
    .filter((output) => output.ownerKey !== from && output.amount > 0n)
    .map(
      (output): Movement => ({ kind: 'transfer', from, to: output.ownerKey, amount: output.amount, assetId }),
    )
  return { transfers, exit: { from, assetId, amount } }
}

/**
 * An operation pools its joinsplits' public value, so payouts are matched to senders in order: with several
 * senders the pairs are a convention, but each one's total is exact. What no payout takes is the fee.
 */
function matchPayouts(exits: Exit[], { payouts }: RecordedOperation, vault: Hex): Movement[] {
  const movements: Movement[] = []
  for (const { asset: assetId, amount: paid, recipient } of payouts) {
    const sources = exits.filter((exit) => exit.assetId === assetId)
    const unknown = new Set(sources.filter((exit) => exit.amount === undefined).map((exit) => exit.from))
    let left = paid
    const take = (from: Hex, amount: bigint): void => {
      if (amount > 0n)
        movements.push({ kind: 'withdrawal', from, to: getAddress(recipient), amount, assetId })
      left -= amount
    }
    for (const exit of sources) {
      if (exit.amount === undefined) continue
      // biome-ignore lint/complexity/useMathMinMax: Math.min takes no bigint
      const share = exit.amount < left ? exit.amount : left
      exit.amount -= share
      take(exit.from, share)
    }
    if (unknown.size === 1) take([...unknown][0]!, left)
  }
  for (const { from, assetId, amount } of exits)
    if (amount) movements.push({ kind: 'fee', from, to: vault, amount, assetId })
  return movements
}

/** Replays a trail. `opened` has one item for each of its sealed records, in order. */
export function buildLedger(
  trail: AuditTrail,
  opened: readonly (AuditRecord | undefined)[],
  vault: Hex,
): Ledger {
  const notes: Notes = new Map()
  const entries: LedgerEntry[] = []
  let next = 0
  for (const { deposits, operations, ...place } of trail.records) {
    const enter = (movement: Movement): number => entries.push({ ...movement, ...place })
    for (const { depositor, assetId, value: amount, position, opening } of deposits) {
      const ownerKey = formatOwnerKey(opening!.ownerKey)
      notes.set(position, { ownerKey, assetId, amount })
      enter({ kind: 'deposit', from: getAddress(depositor), to: ownerKey, amount, assetId })
    }
    for (const operation of operations) {
      const spends = operation.joinsplits.flatMap(({ position }) => {
        const record = opened[next++]
        return record ? [spend(notes, record, position)] : []
      })
      for (const { transfers } of spends) transfers.forEach(enter)
      // A joinsplit left sealed may be the one that funded a payout, so then no sender is presumed.
      const isWhole = spends.length === operation.joinsplits.length
      const exits = spends.map(({ exit }) => exit).filter(({ amount }) => isWhole || amount !== undefined)
      matchPayouts(exits, operation, vault).forEach(enter)
    }
  }

  const balances = new Map<string, LedgerBalance>()
  for (const note of notes.values()) {
    const key = `${note.ownerKey} ${note.assetId}`
    balances.set(key, { ...note, amount: note.amount + (balances.get(key)?.amount ?? 0n) })
  }
  return { entries, balances: [...balances.values()].filter(({ amount }) => amount > 0n) }
}
