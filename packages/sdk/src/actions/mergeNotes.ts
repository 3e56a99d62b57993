import type { Hex } from '@sotto/protocol'
import type { TokenParameters } from '../base/token.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import { nextStep } from '../spend/plan/nextStep.js'
import { parseRequest, type SpendOptions } from '../spend/request.js'
import { reserveAll } from '../spend/reserve/reserveStep.js'
import { settleAll } from '../spend/send/settle.js'
import { withWallet } from '../wallet/withWallet.js'

export type MergeNotesParameters = TokenParameters & WaitOptions & Pick<SpendOptions, 'assetId'>

/** Merges a token's available notes into one, 16 to an operation and many operations at once. Dust that is worth less than a relayer's fee is left. */
export async function mergeNotes(
  context: SottoContext,
  parameters: MergeNotesParameters,
): Promise<{ txHashes: Hex[] }> {
  const request = parseRequest(context, parameters)
  const ports = await openPortsToSpend(context)
  const txHashes = new Set<Hex>()
  for (;;) {
    const unsigned = await withWallet(ports, request, async (wallet) => {
      const step = await nextStep(ports, wallet, request)
      return step.kind === 'merge' && reserveAll(ports, wallet, request, step)
    })
    if (!unsigned) return { txHashes: [...txHashes] }
    for (const { txHash } of await settleAll(ports, unsigned, parameters)) txHashes.add(txHash)
  }
}
