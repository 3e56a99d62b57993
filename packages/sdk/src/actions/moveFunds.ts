import type { Hex, SottoAddress, SottoError } from '@sotto/protocol/internal'
import { hasCode, SHAPES } from '@sotto/protocol/internal'
import { tryCatch } from '../base/explain/explainError.js'
import { NATIVE } from '../base/token.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import { isNegligible } from '../spend/plan/dust.js'
import { largestFirst, totalOf } from '../spend/plan/selectNotes.js'
import { parsePayingRequest } from '../spend/request.js'
import { runSpend } from '../spend/runSpend.js'
import { withWallet } from '../wallet/withWallet.js'
import type { Balance } from './getBalances.js'
import { getBalances } from './getBalances.js'

type MoveFundsParameters = WaitOptions & { to: SottoAddress }

type MovedFunds = {
  txHashes: Hex[]
  /** Why an asset, by its id, could not be moved. */
  refusals: Map<bigint, SottoError>
  /** The ids of the assets of which only dust is left: notes that cost more to move than they are worth. */
  dust: Set<bigint>
}

/**
 * Empties a wallet whose key may have leaked. Each transaction takes an asset's largest notes, with no merge first, and
 * the assets take turns. Tokens that the client has no name for come last, since anyone can send a wallet those.
 */
export async function moveFunds(
  context: SottoContext,
  { to, ...options }: MoveFundsParameters,
): Promise<MovedFunds> {
  const ports = await openPortsToSpend(context)
  const moved: MovedFunds = { txHashes: [], refusals: new Map(), dust: new Set() }
  const named = new Set([NATIVE, ...Object.values(context.tokens ?? {})].map((token) => token.toLowerCase()))
  const isNamed = ({ token }: Balance): boolean => named.has(token.toLowerCase())
  const sent = new Map<bigint, bigint>()

  const nextWorth = (assetId: bigint): Promise<bigint> =>
    withWallet(ports, options, ({ held }) => {
      const unspent = held.filter((note) => note.assetId === assetId)
      return totalOf(largestFirst(unspent).slice(0, SHAPES['open-merge'].inputs))
    })

  async function sendLargest({ token, id, assetId, available }: Balance): Promise<void> {
    const before = sent.get(assetId) ?? 0n
    const request = parsePayingRequest(context, {
      ...options,
      token,
      id,
      assetId,
      payments: [{ to, amount: 'all' }],
    })
    const isDust = available > 0n && before > 0n && isNegligible(await nextWorth(assetId), before)
    const result = isDust
      ? undefined
      : await tryCatch(runSpend(ports, { ...options, ...request, skipsMerges: true }))
    options.signal?.throwIfAborted()
    if (result?.ok) {
      moved.txHashes.push(result.value.txHash)
      sent.set(assetId, before + result.value.amount)
    } else if (!result || (available > 0n && hasCode(result.error, 'INSUFFICIENT_BALANCE')))
      moved.dust.add(assetId)
    else moved.refusals.set(assetId, result.error)
  }

  // One asset that is frozen or unlisted must not keep the others in reach of the key.
  const isOpen = ({ assetId }: Balance): boolean => !moved.refusals.has(assetId) && !moved.dust.has(assetId)
  for (;;) {
    const open = (await getBalances(context, options)).filter(isOpen)
    if (open.length === 0) return moved
    for (const balance of open.some(isNamed) ? open.filter(isNamed) : open) await sendLargest(balance)
  }
}
