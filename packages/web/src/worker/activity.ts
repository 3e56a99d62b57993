import { formatAmount, getHistory, type SottoContext, type TaskOptions } from '@sotto/sdk'
import { createReceipts, serializeReceipt } from '@sotto/sdk/disclosure'
import { hasIds, lookUpTokens } from '@sotto/sdk/internal'
import { toCsv } from '@sotto/sdk/text'
import type { Hex } from 'viem'

/** The whole history, oldest first, in whole tokens. No cell runs as a formula. */
export async function exportActivity(context: SottoContext, options: TaskOptions): Promise<string> {
  const tokens = lookUpTokens(context)
  const rows = []
  for (const entry of (await getHistory(context, options)).reverse()) {
    const { token, id } = entry.asset
    const info = await tokens.read(token)
    const date = new Date(entry.timestamp * 1000).toISOString()
    const amount = formatAmount(entry.amount, info.decimals)
    rows.push([
      date,
      entry.kind,
      entry.direction,
      amount,
      info.symbol,
      token,
      hasIds(info) ? id : undefined,
      entry.from,
      entry.to,
      entry.memo,
      entry.txHash,
      entry.id,
      entry.status,
      entry.internal,
    ])
  }
  return toCsv([
    [
      'date',
      'kind',
      'direction',
      'amount',
      'token',
      'tokenAddress',
      'id',
      'from',
      'to',
      'memo',
      'txHash',
      'entryId',
      'status',
      'internal',
    ],
    ...rows,
  ])
}

/** The receipt of one note, in the form that `sotto receipt check` reads. */
export async function exportReceipt(
  context: SottoContext,
  { txHash, position }: { txHash: Hex; position: number },
): Promise<string> {
  const receipts = await createReceipts(context, { txHash })
  return serializeReceipt(receipts.find((receipt) => receipt.position === position)!)
}
