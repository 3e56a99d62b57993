import type { Hex, TaskOptions } from '@sotto/protocol'
import { type Address, getAddress, isAddress } from 'viem'
import { errors } from '../../../base/errors.js'
import type { SottoContext } from '../../../ports/context.js'
import { formatOwnerKey, ownerKeyOfHolder } from '../holder.js'
import { type FlaggedEntry, flagEntries, type Thresholds } from './flags.js'
import { getAuditTrail, sealedRecordsOf } from './getAuditTrail.js'
import { buildLedger, type LedgerBalance } from './ledger.js'
import { openRecords, type SharedPointSource, sharedPointsFrom, sharedPointsFromKeys } from './openRecords.js'
import { type Reconciliation, readHoldings, reconcile } from './reconcile.js'

export type AuditFilter = {
  /** A Sotto address, an owner key or a public account. It also narrows `balances`. */
  address?: string | undefined
  /** In Unix seconds, both inclusive. */
  since?: bigint | number | undefined
  until?: bigint | number | undefined
}

/** The auditor's secret keys, of any epochs and in any order, or a way to open records without them. */
export type AuditAccess = { auditorSecrets: readonly bigint[] } | { sharedPoints: SharedPointSource }

export type AuditParameters = TaskOptions &
  AuditAccess &
  AuditFilter & {
    token: Address
    thresholds?: Thresholds
    /**
     * The accounts at which relayers take their fees. On chain a fee is a payout like any other, so only those to
     * these accounts become entries of the kind `fee`. They are flagged as withdrawals are.
     */
    relayers?: readonly Address[] | undefined
  }

export type AuditReport = {
  blockNumber: bigint
  /** Oldest first. */
  entries: FlaggedEntry[]
  /** As of `blockNumber`, whatever the dates asked for. They can be relied on only if nothing is `unread`. */
  balances: LedgerBalance[]
  /** The records that stayed sealed, for want of their epoch's key. */
  unread: { txHash: Hex; epoch: number; timestamp?: number; blockNumber?: bigint }[]
  /** One for each asset of the token, over the whole ledger. */
  reconciliation: Reconciliation[]
  /** Every record was read, and every asset adds up. */
  reconciled: boolean
}

const partyOf = (address: string): Hex =>
  isAddress(address.trim(), { strict: false })
    ? getAddress(address.trim())
    : formatOwnerKey(ownerKeyOfHolder(address))

/** A regulated token's whole ledger, from the chain and the auditor's key alone. */
export async function audit(context: SottoContext, parameters: AuditParameters): Promise<AuditReport> {
  const {
    token,
    since = 0,
    until = Number.POSITIVE_INFINITY,
    thresholds = {},
    onProgress,
    signal,
  } = parameters
  const party = parameters.address === undefined ? undefined : partyOf(parameters.address)
  if (since > until) throw errors.INVALID_ARGUMENT('The period ends before it starts.')
  if (thresholds.rolling && !(thresholds.rolling.seconds > 0))
    throw errors.INVALID_ARGUMENT("A rolling total's window must be longer than 0 seconds.")

  const trail = await getAuditTrail(context, { token, onProgress, signal })
  const holdings = await readHoldings(context, trail)
  const sealed = sealedRecordsOf(trail)
  const sharedPoints =
    'sharedPoints' in parameters
      ? sharedPointsFrom(parameters.sharedPoints)
      : sharedPointsFromKeys(parameters.auditorSecrets, trail.auditors)
  const opened = await openRecords(sealed, sharedPoints, parameters)
  const { entries, balances } = buildLedger(trail, opened, getAddress(context.vault))
  const reconciliation = reconcile(holdings, balances)
  const places = new Map(
    trail.records.map(({ txHash, timestamp, blockNumber }) => [txHash, { timestamp, blockNumber }]),
  )
  const unread = sealed
    .filter((_, i) => !opened[i])
    .map(({ txHash, epoch }) => ({ txHash, epoch, ...places.get(txHash) }))
  const relayers = new Set(parameters.relayers?.map((account) => getAddress(account)))
  const isRelayerFee = ({ kind, to }: FlaggedEntry): boolean => kind === 'withdrawal' && relayers.has(to)
  return {
    blockNumber: trail.blockNumber,
    entries: flagEntries(entries, thresholds)
      .map((entry) => (isRelayerFee(entry) ? { ...entry, kind: 'fee' as const, isRelayerFee: true } : entry))
      .filter(
        ({ from, to, timestamp }) =>
          (!party || party === from || party === to) && since <= timestamp && timestamp <= until,
      ),
    balances: balances.filter(({ ownerKey }) => !party || party === ownerKey),
    unread,
    reconciliation,
    reconciled: unread.length === 0 && reconciliation.every(({ ok }) => ok),
  }
}
