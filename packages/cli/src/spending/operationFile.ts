import { formatAmount, type OperationReview, parseOperation, type SavedOperation } from '@sotto/sdk'
import { zeroAddress, zeroHash } from 'viem'
import { readBytes } from '../home/files.js'
import { formatTime } from '../program/output.js'
import { describe } from './intent.js'

const MAX_MEGABYTES = 8

export type ShowAsset = (amount: bigint, assetId: bigint) => string

export const readOperationFile = (path: string): SavedOperation =>
  parseOperation(new TextDecoder().decode(readBytes(path, MAX_MEGABYTES)))

/** With no node, only the asset's id is certain: the signature binds that, and not a symbol or decimals. */
export function showUnnamed(decimals: number | undefined): ShowAsset {
  return (amount, assetId) =>
    `${formatAmount(amount, decimals ?? 0, { grouped: true })} ${decimals === undefined ? 'base units ' : ''}of asset ${assetId}`
}

/** Who gets what. Every payment and payout is listed, whatever the file calls it. */
export function describeReview(headline: string, review: OperationReview, show: ShowAsset): string {
  const { chainId, vault, joinsplits, payouts, deadline, submitter, context } = review
  const details: [string, string | undefined][] = []
  const surplus = new Map<bigint, bigint>()
  for (const { asset, payments, publicValue, change } of joinsplits) {
    for (const { to, value, memo, document } of payments)
      details.push(
        ['Pay privately', show(value, asset.assetId)],
        ['  to', to],
        ['  memo', memo],
        ['  document', document],
      )
    details.push(['Keep as change', show(change, asset.assetId)])
    surplus.set(asset.assetId, (surplus.get(asset.assetId) ?? 0n) + publicValue)
  }
  for (const { asset, amount, recipient } of payouts) {
    details.push(['Pay in public', show(amount, asset)], ['  to', recipient])
    surplus.set(asset, (surplus.get(asset) ?? 0n) - amount)
  }
  for (const [assetId, fee] of surplus)
    details.push(['Protocol fee', fee > 0n ? show(fee, assetId) : undefined])
  return describe(headline, [
    ...details,
    ['Vault', `${vault} on chain ${chainId}`],
    ['Valid until', `${formatTime(deadline)} UTC`],
    ['Only sent by', submitter === zeroAddress ? undefined : submitter],
    ['Context', context === zeroHash ? undefined : context],
  ])
}
