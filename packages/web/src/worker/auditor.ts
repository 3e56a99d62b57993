import { getToken, parseAmount, type SottoContext, type TaskOptions } from '@sotto/sdk'
import type { LedgerBalance } from '@sotto/sdk/compliance'
import {
  type AuditReport,
  audit,
  balancesToCsv,
  entriesToCsv,
  getList,
  type HolderStatus,
  parseAuditorSecret,
} from '@sotto/sdk/compliance'
import { tokenIdsOf } from '@sotto/sdk/internal'
import type { Address, Hex } from 'viem'
import { accountsIn, siteRelayers } from './issuer.js'

/** As typed. `secrets` holds one key for each epoch, in any order. */
type LedgerForm = TaskOptions & {
  token: Address
  secrets: string
  address: string
  largest: string
  daily: string
  /** The site's relayer, and the accounts of any others. */
  relayerUrl: string | undefined
  relayers: string
}

type LedgerHolder = LedgerBalance & { status: HolderStatus['status'] }

/** `entries` are newest first. Each text of `csv` has the rows of one table, as the page shows them. */
export type Ledger = AuditReport & {
  holders: LedgerHolder[]
  /** An NFT's id, by asset. */
  ids: Map<bigint, bigint>
  isFiltered: boolean
  csv: Record<'all' | 'flagged' | 'balances', string>
}

const DAY = 86_400

export async function readLedger(context: SottoContext, form: LedgerForm): Promise<Ledger> {
  const { token, onProgress, signal } = form
  const info = await getToken(context, { token })
  const amountIn = (text: string): bigint | undefined =>
    text.trim() ? parseAmount(text, info.decimals) : undefined
  const daily = amountIn(form.daily)
  const address = form.address.trim() || undefined
  const report = await audit(context, {
    token,
    address,
    onProgress,
    signal,
    relayers: [...(await siteRelayers(form.relayerUrl, form)), ...accountsIn(context, form.relayers)],
    auditorSecrets: form.secrets
      .trim()
      .split(/[\s,]+/)
      .map(parseAuditorSecret),
    thresholds: {
      amount: amountIn(form.largest),
      rolling: daily === undefined ? undefined : { total: daily, seconds: DAY },
    },
  })
  const list = await getList(context, { token, onProgress, signal })
  const statuses = new Map(list.holders.map(({ ownerKey, status }) => [ownerKey, status]))
  const statusOf = (ownerKey: Hex): HolderStatus['status'] =>
    statuses.get(ownerKey) ?? (list.kind === 'denylist' ? 'allowed' : 'denied')
  const owners = new Set(report.balances.map(({ ownerKey }) => ownerKey))
  // A frozen address is of interest even when it holds nothing.
  const idle = address
    ? []
    : list.holders.filter(({ ownerKey, status }) => status === 'frozen' && !owners.has(ownerKey))
  const holders = [
    ...report.balances,
    ...idle.map(({ ownerKey }) => ({ ownerKey, assetId: -1n, amount: 0n })),
  ]
    .map((balance): LedgerHolder => ({ ...balance, status: statusOf(balance.ownerKey) }))
    .sort((a, b) => Number(b.amount - a.amount))
  const shown = { ...report, entries: report.entries.toReversed(), balances: holders }
  const flagged = shown.entries.filter(({ flags }) => flags.length > 0)
  const csv = {
    all: entriesToCsv(shown, info),
    flagged: entriesToCsv({ ...shown, entries: flagged }, info),
    balances: balancesToCsv(shown, { ...info, statusOf }),
  }
  return { ...shown, holders, csv, ids: tokenIdsOf(report), isFiltered: address !== undefined }
}
