import {
  type DecryptedNote,
  type Hex,
  type Keys,
  type Payout,
  type RecordedJoinsplit,
  type RecordedOperation,
  toHex,
  type VaultRecord,
} from '@sotto/protocol/internal'
import { getAddress } from 'viem'
import { readChangeSeed } from '../changeSeed.js'
import type { OwnedNote } from '../notes/noteRows.js'
import type { HistoryRow } from '../state.js'
import { depositedNotes, findSent, outputNotes, type PlacedNote } from './findNotes.js'

/** A history entry before its asset is looked up and its place is added. */
export type Movement = Omit<HistoryRow, 'asset' | 'txHash' | 'blockNumber' | 'timestamp'> & {
  assetId: bigint
}

export type Reader = {
  keys: Keys
  /** This page's notes that are the wallet's own, by position. */
  received: Map<number, DecryptedNote>
  unspent: Map<bigint, OwnedNote>
}

export type OwnSpend = { inputs: OwnedNote[]; commitment: bigint; keyTag?: Hex }

type Outflow = { value: bigint; hasFeePayout: boolean; by: bigint }

function noteMovement(
  kind: Movement['kind'],
  direction: Movement['direction'],
  { commitment, position }: PlacedNote,
  { note, to, noteSeed, memo, document, data, sender }: DecryptedNote,
): Movement {
  const opening = { commitment, position, noteSeed: toHex(noteSeed) }
  return {
    kind,
    direction,
    assetId: note.assetId,
    amount: note.value,
    to,
    from: sender,
    memo,
    document,
    data,
    note: opening,
  }
}

function describeDeposits({ keys, received }: Reader, record: VaultRecord): Movement[] {
  return depositedNotes(record).flatMap((placed) => {
    const own = received.get(placed.position)
    const note = own ?? findSent(keys, placed)
    if (!note) return []
    const { depositor } = record.deposits.find(({ position }) => position === placed.position)!
    return [{ ...noteMovement('deposit', own ? 'in' : 'out', placed, note), from: getAddress(depositor) }]
  })
}

/** Of a joinsplit that spends our notes: its last output to us is change, and one after that is a relayer's fee. */
function describeSpend(reader: Reader, joinsplit: RecordedJoinsplit, inputs: OwnedNote[]) {
  const outputs = outputNotes(joinsplit)
  const changeAt = outputs.findLastIndex(({ position }) => reader.received.has(position))
  const change = reader.received.get(outputs[changeAt]?.position ?? -1)
  const movements: Movement[] = []
  let value = inputs.reduce((sum, note) => sum + note.value, 0n) - (change?.note.value ?? 0n)
  for (const [i, placed] of outputs.entries()) {
    const own = reader.received.get(placed.position)
    const sent = i === changeAt ? undefined : (own ?? findSent(reader.keys, placed))
    if (!sent) continue
    value -= sent.note.value
    movements.push(noteMovement(change && i > changeAt ? 'fee' : 'send', 'out', placed, sent))
    if (own) movements.push(noteMovement('receive', 'in', placed, own))
  }
  const { keyTag, hasFeePayout = false } = change ? readChangeSeed(change.noteSeed) : {}
  return { movements, keyTag, outflow: { value, hasFeePayout } }
}

/** Matches what left our notes with the operation's payouts. What no payout accounts for is the protocol's fee. */
function describePayouts(
  assetId: bigint,
  { value, hasFeePayout, by }: Outflow,
  payouts: Payout[],
): Movement[] {
  const movements: Movement[] = []
  const feeAt = hasFeePayout ? payouts.findLastIndex(({ asset }) => asset === assetId) : -1
  let left = value
  for (const [i, { asset, amount, recipient }] of payouts.entries()) {
    if (asset !== assetId || amount > left) continue
    left -= amount
    const kind = i === feeAt ? 'fee' : 'withdraw'
    movements.push({ kind, direction: 'out', assetId, amount, to: getAddress(recipient), by })
  }
  return [...movements, { kind: 'fee', direction: 'out', assetId, amount: left, by }]
}

function describeOperation(reader: Reader, operation: RecordedOperation, spends: OwnSpend[]): Movement[] {
  const movements: Movement[] = []
  const outflows = new Map<bigint, Outflow>()
  for (const joinsplit of operation.joinsplits) {
    const inputs = joinsplit.nullifiers.flatMap((nullifier) => reader.unspent.get(nullifier) ?? [])
    if (inputs.length === 0) {
      for (let i = 0; i < joinsplit.commitments.length; i++) {
        const position = joinsplit.position + i
        const note = reader.received.get(position)
        if (note) movements.push(noteMovement('receive', 'in', outputNotes(joinsplit)[i]!, note))
      }
      continue
    }
    const { assetId } = inputs[0]!
    const spend = describeSpend(reader, joinsplit, inputs)
    const by = joinsplit.commitments[0] ?? 0n
    const before = outflows.get(assetId) ?? { value: 0n, hasFeePayout: false, by }
    outflows.set(assetId, {
      by: before.by,
      value: before.value + spend.outflow.value,
      hasFeePayout: before.hasFeePayout || spend.outflow.hasFeePayout,
    })
    movements.push(...spend.movements.map((movement) => ({ ...movement, by })))
    spends.push({ inputs, commitment: by, keyTag: spend.keyTag })
  }
  return [
    ...movements,
    ...[...outflows].flatMap(([id, outflow]) => describePayouts(id, outflow, operation.payouts)),
  ]
}

/** What one record means to a wallet. Its movements add up to the change in the wallet's balance. */
export function describeRecord(
  reader: Reader,
  record: VaultRecord,
): { movements: Movement[]; spends: OwnSpend[] } {
  const spends: OwnSpend[] = []
  const movements = [
    ...describeDeposits(reader, record),
    ...record.operations.flatMap((operation) => describeOperation(reader, operation, spends)),
  ]
  return { movements: movements.filter(({ amount }) => amount > 0n), spends }
}
