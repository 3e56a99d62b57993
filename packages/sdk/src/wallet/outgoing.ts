import type { Hex } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { Spend } from './notes/noteRows.js'
import type { HistoryEntry, HistoryRow } from './state.js'
import { TABLE } from './state.js'
import type { Wallet } from './withWallet.js'

/** What one of the wallet's joinsplits paid. If `isExact` is not set, it may hold more that the same transaction paid. */
export type Outgoing = { paid: HistoryEntry[]; fees: bigint; isExact: boolean }

/** Reads the history back to `block`, and returns a function that says what a spend in that time paid. */
export async function readOutgoing({ rows }: Wallet, block: bigint): Promise<(spend: Spend) => Outgoing> {
  const byTransaction = new Map<Hex, HistoryRow[]>()
  for await (const [, row] of rows.table<HistoryRow>(TABLE.history, { reverse: true })) {
    if (!row) throw errors.STORE_DAMAGED()
    if (row.blockNumber < block) break
    if (row.direction === 'in' || row.kind === 'deposit') continue
    if (!byTransaction.has(row.txHash)) byTransaction.set(row.txHash, [])
    byTransaction.get(row.txHash)!.unshift(row)
  }
  return ({ txHash, commitment }) => {
    const own = (byTransaction.get(txHash) ?? []).filter(({ by = commitment }) => by === commitment)
    return {
      paid: own.filter(({ kind }) => kind !== 'fee'),
      fees: own.reduce((sum, { kind, amount }) => sum + (kind === 'fee' ? amount : 0n), 0n),
      isExact: own.every(({ by }) => by !== undefined),
    }
  }
}

const readings = new WeakMap<Wallet, { block: bigint; outgoing: ReturnType<typeof readOutgoing> }>()

/** As `readOutgoing`, for many questions while the wallet is open. A new reading goes twice as far back as it must. */
export function outgoingOf(wallet: Wallet, block: bigint): ReturnType<typeof readOutgoing> {
  const known = readings.get(wallet)
  if (known && known.block <= block) return known.outgoing
  const from = known ? 2n * block - wallet.head.block : block
  readings.set(wallet, { block: from, outgoing: readOutgoing(wallet, from) })
  return readings.get(wallet)!.outgoing
}

/** The settled or unconfirmed spend that was made under the key with this tag. */
export const spendOfKey = async ({ find }: Wallet, keyTag: Hex): Promise<Spend | undefined> =>
  (await find.byKeys([keyTag])).get(keyTag)?.spent
