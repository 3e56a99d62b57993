import type { Hex } from '@sotto/protocol'
import type { SottoContext } from '../client/context.js'
import { nextStep } from '../spend/plan/nextStep.js'
import { parseRequest, type SpendOptions } from '../spend/request.js'
import { reserveStep } from '../spend/reserve/reserveStep.js'
import { settle } from '../spend/send/settle.js'
import type { WaitOptions } from '../vault/account/sendCall.js'
import type { TokenParameters } from '../vault/getToken.js'
import { withWallet } from '../wallet/withWallet.js'
import { assertCanSpend } from './spend.js'

export type MergeNotesParameters = TokenParameters & WaitOptions & Pick<SpendOptions, 'assetId'>

/** Merges a token's available notes into one, 16 at a time. Dust that is worth less than a relayer's fee is left. */
export async function mergeNotes(
  context: SottoContext,
  parameters: MergeNotesParameters,
): Promise<{ txHashes: Hex[] }> {
  const request = parseRequest(context, parameters)
  await assertCanSpend(context)
  const txHashes: Hex[] = []
  for (;;) {
    const unsigned = await withWallet(context, request, async (wallet) => {
      const step = await nextStep(context, wallet, request)
      return (
        step.kind === 'merge' && reserveStep(context, wallet, { request, step, owner: context.store.owner })
      )
    })
    if (!unsigned) return { txHashes }
    txHashes.push((await settle(context, unsigned, parameters)).txHash)
  }
}
