import { canView, fromHex, type Hex, type Keys, type TaskOptions } from '@sotto/protocol/internal'
import { stringify } from 'viem'
import { firstWhere } from '../base/firstWhere.js'
import { type IndexedRow, isPayment, NO_PAYMENTS } from './history.js'
import { CHUNK_ROWS, findById, type History, INDEX, keyedHash, sumsOf } from './historyIndex.js'
import { ANY_DEPOSITOR, hasOwnMark } from './ownMark.js'
import { readRow, readRows } from './readHistory.js'
import { type RowChanges, rowKey } from './rows.js'
import { type HistoryRow, TABLE } from './state.js'
import type { Wallet } from './withWallet.js'

/** All that an entry says, and nothing of where it was mined: no block, transaction, position or asset id. */
function contentOf({ deployment }: Wallet, row: HistoryRow): string {
  const { kind, direction, asset, amount, to, from, memo, document, data, note } = row
  const place = [deployment.chainId, deployment.vault.toLowerCase(), asset.token.toLowerCase(), asset.id]
  return stringify([...place, kind, direction, amount, to, from, memo, document, data, note?.noteSeed])
}

/** Entries with the same content are numbered in order. */
const idOf = (keys: Keys, content: string, repeat: number): Hex =>
  keyedHash(keys, 'history-id', `${repeat}${content}`)

/** How many indexed rows have this content. It doubles its guess, since a stranger can repeat a deposit at will. */
async function countRepeats(history: History, content: string): Promise<number> {
  const isFree = async (repeat: number): Promise<boolean> =>
    !(await findById(history, idOf(history.keys, content, repeat)))
  let [low, high] = [0, 0]
  while (!(await isFree(high))) [low, high] = [high + 1, 2 * high + 1]
  return firstWhere(low, high, isFree)
}

/** A move within the wallet is stored as one note going out and, in the next row, coming in. */
const isSameNote = ({ note }: HistoryRow, other: HistoryRow | undefined): boolean =>
  !!note && note.position === other?.note?.position

const isOwnDeposit = ({ ivk }: Keys, { kind, direction, note, from }: HistoryRow): boolean =>
  kind === 'deposit' &&
  direction === 'in' &&
  [from as Hex, ANY_DEPOSITOR].some((depositor) => hasOwnMark(ivk, fromHex(note!.noteSeed), { depositor }))

/** Indexes the rows from `history.count` to the end of their chunk, in one write. */
async function indexChunk(wallet: Wallet, history: History): Promise<History> {
  const { rows, keys, count: start } = history
  const { historyCount } = wallet.cursor
  const chunk = Math.floor(start / CHUNK_ROWS)
  const end = Math.min((chunk + 1) * CHUNK_ROWS, historyCount)
  const first = Math.max(start - 1, 0)
  const around = await readRows<HistoryRow>(rows, first, Math.min(end + 1, historyCount))
  const fresh = around.slice(start - first, end - first)
  const contents = fresh.map((row) => contentOf(wallet, row))
  const repeats = new Map(
    await Promise.all(
      [...new Set(contents)].map(async (content) => [content, await countRepeats(history, content)] as const),
    ),
  )

  const changes: RowChanges = new Map()
  let { tally } = history
  const indexed = fresh.map((row, i): IndexedRow => {
    const [index, content] = [start + i, contents[i]!]
    const repeat = repeats.get(content)!
    repeats.set(content, repeat + 1)
    const otherHalf = around[index - first + (row.direction === 'in' ? -1 : 1)]
    const marked = {
      ...row,
      id: idOf(keys, content, repeat),
      internal: !!row.isChange || isSameNote(row, otherHalf),
      ownDeposit: isOwnDeposit(keys, row),
    }
    if (isPayment(marked)) {
      tally = { count: tally.count + 1, digest: keyedHash(keys, 'history-tally', tally.digest + marked.id) }
      changes.set(INDEX.payment(tally.count), index).set(rowKey(INDEX.paidTo(keys, row.to!), index), index)
    }
    if (!canView(keys) && row.kind === 'receive' && row.isChange === undefined)
      changes.set(INDEX.unsure, true)
    const whole = { ...marked, tally }
    changes.set(INDEX.id(marked.id), index).set(rowKey(TABLE.history, index), whole)
    return whole
  })
  if (end % CHUNK_ROWS === 0)
    changes.set(INDEX.sums(chunk), sumsOf([...(await readRows(rows, chunk * CHUNK_ROWS, start)), ...indexed]))
  await rows.write(changes)
  return { rows, keys, count: end, tally }
}

/**
 * Gives its marks to each row that lacks them, and adds it to the index. Sync only cuts rows off the end and appends
 * bare ones, so the indexed rows always come first, in a store of the first release too.
 */
export async function indexHistory(wallet: Wallet, keys: Keys, task: TaskOptions = {}): Promise<History> {
  const { rows } = wallet
  const total = wallet.cursor.historyCount
  const isBare = async (index: number): Promise<boolean> => !(await readRow(rows, index)).tally
  const count = total > 0 && (await isBare(total - 1)) ? await firstWhere(0, total - 1, isBare) : total
  const tally = count > 0 ? (await readRow(rows, count - 1)).tally : NO_PAYMENTS
  let history = { rows, keys, count, tally }
  while (history.count < total) {
    task.signal?.throwIfAborted()
    history = await indexChunk(wallet, history)
    if (total - count > CHUNK_ROWS)
      task.onProgress?.({ step: 'sync', message: 'Indexing the history', done: history.count, total })
  }
  return history
}
