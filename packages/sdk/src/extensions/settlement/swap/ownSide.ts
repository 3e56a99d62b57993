import type { JoinsplitDraft } from '../../../operation/draft.js'
import type { SottoContext } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { withRows } from '../../../wallet/withRows.js'
import { type Part, type SwapTerms, swapIdOf } from './swap.js'

/** What this wallet has put into one swap. The drafts are private, so they stay in its store. */
export type OwnSide = {
  /** By the index of the duty. */
  duties: Record<number, { draft: JoinsplitDraft; part: Part }>
  /** Set before a signature exists. From then on, only spending a note ends the swap. */
  signed?: boolean
  cancelled?: boolean
}

const keyOf = (terms: SwapTerms): string => `swaps/${swapIdOf(terms).slice(2, 34)}`

export const loadSide = async (context: SottoContext, terms: SwapTerms): Promise<OwnSide> =>
  (await withRows(await openPorts(context), (rows) => rows.get<OwnSide>(keyOf(terms)))) ?? { duties: {} }

/** Changes the saved side in one step, so that an affirmation and a cancellation cannot each miss the other. */
export const updateSide = async (
  context: SottoContext,
  terms: SwapTerms,
  change: (side: OwnSide) => void,
): Promise<OwnSide> =>
  withRows(await openPorts(context), async (rows) => {
    const side = (await rows.get<OwnSide>(keyOf(terms))) ?? { duties: {} }
    change(side)
    await rows.write(new Map([[keyOf(terms), side]]), { durable: true })
    return side
  })
