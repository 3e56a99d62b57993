import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { notesAfterAll } from '../spend/fanOut/foreseeRun.js'
import { checkReadyCount, planReady, readSplittable } from '../spend/fanOut/planReady.js'
import { countTransactions } from '../spend/plan/countTransactions.js'
import type { JoinsplitPlan } from '../spend/plan/planJoinsplit.js'
import { feesOf } from '../spend/plan/planJoinsplit.js'
import { parseRequest } from '../spend/request.js'
import { withWallet } from '../wallet/withWallet.js'
import type { KeepNotesReadyParameters } from './keepNotesReady.js'

/**
 * What `keepNotesReady` would cost now, with nothing reserved or sent.
 *
 * @returns `fees` in base units of the token, and how many notes there would be.
 * @throws `INVALID_ARGUMENT`, `INSUFFICIENT_BALANCE`, `FEE_TOO_HIGH`
 * @example
 * const { fees, transactions } = await sotto.estimateNotesReady({ token, count: 20 })
 */
export async function estimateNotesReady(
  context: SottoContext,
  { count, ...parameters }: KeepNotesReadyParameters,
): Promise<{ transactions: number; fees: bigint; notes: number }> {
  checkReadyCount(count)
  const request = parseRequest(context, parameters)
  const ports = await openPorts(context)
  return withWallet(ports, request, async (wallet) => {
    const held = await readSplittable(ports, wallet, request, count)
    const rounds: JoinsplitPlan[][] = []
    let notes = held?.notes ?? []
    while (held) {
      const round = await planReady(held.market, notes, count)
      if (round.length === 0) break
      rounds.push(round)
      notes = notesAfterAll(notes, round)
    }
    return {
      transactions: await countTransactions(ports, wallet.cursor.tree.size, rounds),
      fees: rounds.flat().reduce((sum, plan) => sum + feesOf(plan), 0n),
      notes: notes.length,
    }
  })
}
