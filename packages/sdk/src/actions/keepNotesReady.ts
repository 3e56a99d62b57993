import type { Hex } from '@sotto/protocol'
import type { TokenParameters } from '../base/token.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { UnsignedOperation } from '../operation/draft.js'
import type { SottoContext } from '../ports/context.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import { checkReadyCount, planReady, readSplittable } from '../spend/fanOut/planReady.js'
import type { SpendOptions } from '../spend/request.js'
import { parseRequest } from '../spend/request.js'
import { reserveAll } from '../spend/reserve/reserveStep.js'
import { settleAll } from '../spend/send/settle.js'
import { saveReadyCount } from '../wallet/readyCount.js'
import type { Wallet } from '../wallet/withWallet.js'
import { withWallet } from '../wallet/withWallet.js'

export type KeepNotesReadyParameters = TokenParameters &
  WaitOptions &
  Pick<SpendOptions, 'assetId'> & { count: number }

/**
 * Splits a token's available balance into `count` notes of like size, so that as many payments can start at once. The
 * store remembers the number, and payments then sweep no notes together below it. Each returns its change, so the
 * notes stay apart: call it again after a deposit. A repeat that has nothing to split sends nothing.
 *
 * @param parameters.count - From 1 to 256. With 1 the wallet keeps no notes apart.
 * @returns The transactions, and how many notes are available now. Fewer are made if a relayer's fee would outweigh one.
 * @throws `INVALID_ARGUMENT`, `INSUFFICIENT_BALANCE`, `FEE_TOO_HIGH`
 * @example
 * await sotto.keepNotesReady({ token, count: 20 })
 */
export async function keepNotesReady(
  context: SottoContext,
  { count, ...parameters }: KeepNotesReadyParameters,
): Promise<{ txHashes: Hex[]; notes: number }> {
  checkReadyCount(count)
  const request = parseRequest(context, parameters)
  const ports = await openPortsToSpend(context)

  async function reserveSplits(wallet: Wallet): Promise<{ unsigned: UnsignedOperation[]; notes: number }> {
    const held = await readSplittable(ports, wallet, request, count)
    await saveReadyCount(wallet.rows, request, count)
    if (!held) return { unsigned: [], notes: 0 }
    const [plan, ...beside] = await planReady(held.market, held.notes, count)
    const unsigned =
      plan && (await reserveAll(ports, wallet, request, { ...held.step, plan, ahead: [plan], beside }))
    return { unsigned: unsigned ?? [], notes: held.notes.length }
  }

  const txHashes = new Set<Hex>()
  for (;;) {
    const { unsigned, notes } = await withWallet(ports, request, reserveSplits)
    if (unsigned.length === 0) return { txHashes: [...txHashes], notes }
    const starts = { step: 'split', message: 'Splitting notes' }
    for (const { txHash } of await settleAll(ports, unsigned, { ...parameters, starts })) txHashes.add(txHash)
  }
}
