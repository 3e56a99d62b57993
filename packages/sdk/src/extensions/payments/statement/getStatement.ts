import type { TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import { withHistory } from '../../../actions/withHistory.js'
import { errors } from '../../../base/errors.js'
import { parseToken, type TokenParameters, tokenKeyOf } from '../../../base/token.js'
import { type SottoContext, viewingKeysOf } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { changeOf, type ListedEntry } from '../../../wallet/history.js'
import { balanceAfter, CHUNK_ROWS, firstRow } from '../../../wallet/historyIndex.js'
import { readRows, toListed } from '../../../wallet/readHistory.js'
import { isConfirmed } from '../../../wallet/status.js'
import { type Time, toSeconds } from '../checks.js'

const MAX_ENTRIES = 250_000

export type GetStatementParameters = TokenParameters &
  TaskOptions & {
    /** The period's first second. Defaults to the wallet's beginning. */
    since?: Time | undefined
    /** Its last second, which is included. Defaults to now. */
    until?: Time | undefined
  }

export type StatementEntry = Omit<ListedEntry, 'note' | 'index' | 'status' | 'internal'> & {
  /** `amount`, or its negative if the entry goes out. */
  change: bigint
  /** The balance after this entry. */
  balance: bigint
}

/** In base units. `closing` is `opening + received - paid - fees`. */
export type AccountStatement = {
  token: Address
  /** The id of an NFT, and otherwise 0. */
  tokenId: bigint
  /** Seconds since 1970, as is `until`. */
  since?: number | undefined
  until?: number | undefined
  opening: bigint
  received: bigint
  paid: bigint
  fees: bigint
  closing: bigint
  /** Oldest first. Each fee is an entry of its own. */
  entries: StatementEntry[]
}

/**
 * One token's confirmed entries in a period, with opening, running and closing balances. Moves within the wallet are
 * left out, though their fees are not. So are deposits from a public account to someone else, which never were in the
 * wallet. It reads the period's rows, and not those before or after.
 *
 * @param parameters.since - A `Date`, or seconds since 1970, as is `until`. Both are compared with the blocks' times.
 * @throws `INVALID_ARGUMENT`, also for over 250,000 entries; `MISSING_KEYS` with only an incoming key
 * @example
 * const { opening, entries, closing } = await sotto.getStatement({ token, since: new Date('2031-03-01') })
 */
export async function getStatement(
  context: SottoContext,
  parameters: GetStatementParameters,
): Promise<AccountStatement> {
  const { id: tokenId = 0n, onProgress, signal } = parameters
  const token = parseToken(parameters.token)
  const [since, until] = [toSeconds('since', parameters.since), toSeconds('until', parameters.until)]
  const [first, last] = [since ?? 0, until ?? Number.POSITIVE_INFINITY]
  if (first > last) throw errors.INVALID_ARGUMENT('The period ends before it starts.')
  viewingKeysOf(context)
  const wanted = tokenKeyOf({ token, id: tokenId })

  return withHistory(await openPorts(context), { onProgress, signal }, async (wallet, history) => {
    const end = await firstRow(
      history,
      (row) => row.timestamp > last || !isConfirmed(wallet, row.blockNumber),
    )
    const start = await firstRow({ ...history, count: end }, (row) => row.timestamp >= first)
    const opening = await balanceAfter(history, wanted, start)
    const totals = { received: 0n, paid: 0n, fees: 0n }
    const entries: StatementEntry[] = []
    let balance = opening
    for (let at = start; at < end; at += CHUNK_ROWS) {
      signal?.throwIfAborted()
      for (const row of await readRows(wallet.rows, at, Math.min(at + CHUNK_ROWS, end))) {
        const change = changeOf(row)
        if (row.internal || change === 0n || tokenKeyOf(row.asset) !== wanted) continue
        const { note, index, status, internal, ...entry } = toListed(wallet, row, at)
        balance += change
        totals[change > 0n ? 'received' : row.kind === 'fee' ? 'fees' : 'paid'] += row.amount
        entries.push({ ...entry, change, balance })
      }
      if (entries.length > MAX_ENTRIES)
        throw errors.INVALID_ARGUMENT(
          `A statement has at most ${MAX_ENTRIES} entries.`,
          {},
          { hint: 'Choose a shorter period.' },
        )
    }
    return { token, tokenId, since, until, opening, ...totals, closing: balance, entries }
  })
}
