import { isError, isOwnAddress, type TaskOptions } from '@sotto/protocol/internal'
import { stringify } from 'viem'
import { releaseOperation } from '../../../actions/releaseOperation.js'
import { signOperation } from '../../../actions/signOperation.js'
import type { UnsignedOperation } from '../../../operation/draft.js'
import { type SottoContext, viewingKeysOf } from '../../../ports/context.js'
import type { Submitter } from '../../../ports/submitter.js'
import type { SpendParameters } from '../../../spend/request.js'
import { proveJoinsplits } from '../../../spend/send/prove.js'
import { readAsset } from '../../../vault/readAsset.js'
import { preparePart } from '../../adapter/preparePart.js'
import { errors } from '../errors.js'
import { checkParts } from './checkParts.js'
import { feeSubmitter } from './feeSubmitter.js'
import { loadSide, type OwnSide, updateSide } from './ownSide.js'
import { type Duty, dutiesOf, operationOf, type Part, type Swap, type SwapTerms, swapIdOf } from './swap.js'
import { getSwapStatus } from './swapStatus.js'

export type AffirmSwapParameters = TaskOptions & {
  swap: Swap
  /** Adds the fee of the client's relayer for the whole swap. One party does so, if a relayer is to submit it. */
  payFee?: boolean
}

async function prepareDuty(
  context: SottoContext,
  terms: SwapTerms,
  { duty, index, submitter, task }: { duty: Duty; index: number; submitter?: Submitter; task: TaskOptions },
): Promise<UnsignedOperation> {
  const id = swapIdOf(terms)
  const parameters: SpendParameters = {
    ...task,
    ...(await readAsset(context, duty.assetId)),
    payments: duty.legs,
    deadline: terms.deadline,
    context: id,
    anchor: 'finalized',
    idempotencyKey: `swap/${id}/${index}`,
  }
  try {
    return await preparePart(context, parameters, submitter)
  } catch (error) {
    if (!isError(error, 'IDEMPOTENCY_CONFLICT') || !error.facts.id) throw error
    // A crash lost the draft before it was saved, and so before anything was signed.
    await releaseOperation(context, { id: String(error.facts.id) })
    return preparePart(context, parameters, submitter)
  }
}

function assertNotCancelled({ cancelled }: OwnSide): void {
  if (cancelled) throw errors.SWAP_ENDED('This wallet has cancelled the swap.')
}

/** Reserves notes for each of this wallet's duties that has none yet. */
async function commit(
  context: SottoContext,
  { swap, payFee, ...task }: AffirmSwapParameters,
): Promise<OwnSide> {
  const { terms } = swap
  const keys = viewingKeysOf(context)
  const own = [...dutiesOf(terms).entries()].filter(([, { from }]) => isOwnAddress(keys, from))
  if (own.length === 0) throw errors.SWAP_NOT_A_PARTY()
  let side = await loadSide(context, terms)
  for (const [index, duty] of own.filter(([i]) => !side.duties[i])) {
    const submitter = payFee && index === own[0]![0] ? feeSubmitter(context, swap, index) : undefined
    const { operation, drafts } = await prepareDuty(context, terms, { duty, index, submitter, task })
    side = await updateSide(context, terms, (saved) => {
      saved.duties[index] = {
        draft: drafts[0]!,
        part: { body: operation.joinsplits[0]!, payouts: operation.payouts },
      }
    })
  }
  return side
}

const unproved = (part: Part | null): string => stringify(part && [part.body, part.payouts])

/**
 * Takes a swap as far as this wallet can. It adds the wallet's joinsplits, which binds it to nothing. Once every
 * party's are in, it checks that each leg owed to it is really paid, then signs and proves. Pass on what it returns.
 */
export async function affirmSwap(context: SottoContext, parameters: AffirmSwapParameters): Promise<Swap> {
  const { swap, onProgress, signal } = parameters
  const { terms } = swap
  const { state } = await getSwapStatus(context, parameters)
  if (state !== 'open' && state !== 'ready') throw errors.SWAP_ENDED(`The swap is ${state}.`, { state })
  const own = Object.entries((await commit(context, parameters)).duties).map(([i, duty]) => ({
    index: Number(i),
    ...duty,
  }))

  // This wallet's parts come from its store, never from the file. Proofs of another operation are of no use.
  let parts = [...swap.parts]
  for (const { index, part } of own)
    if (unproved(parts[index] ?? null) !== unproved(part))
      parts = parts.map((other, i) => (i === index ? part : other && { ...other, proved: undefined }))
  if (!parts.every((part) => part !== null)) return { terms, parts }

  await checkParts(context, terms, parts)
  await updateSide(context, terms, (side) => {
    assertNotCancelled(side)
    side.signed = true
  })
  const operation = operationOf(terms, parts, ({ body }) => body)
  const signed = await signOperation(context, {
    chainId: terms.chainId,
    vault: terms.vault,
    operation,
    drafts: own.map(({ draft }) => draft),
  })
  const joinsplits = await proveJoinsplits(context, signed, { onProgress, signal })
  for (const [i, { size, frontier, circuitHash, proof }] of joinsplits.entries())
    parts[own[i]!.index] = { ...own[i]!.part, proved: { size, frontier, circuitHash, proof } }
  return { terms, parts }
}
