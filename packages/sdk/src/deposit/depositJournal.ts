import type { Hex } from '@sotto/protocol'
import { sha256, stringify, stringToBytes } from 'viem'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { Ports } from '../ports/openPorts.js'
import type { RelayedCall } from '../ports/submitter.js'
import { RESUME_WITHIN } from '../wallet/journal.js'
import type { Rows } from '../wallet/rows.js'
import { assertReadable } from '../wallet/rows.js'

/** How a deposit was handed over. It is saved first, so that no lost answer or crash loses track of it. */
export type Sending =
  | { by: 'account'; nonce: number; isLocal: boolean; txHash?: Hex }
  | { by: 'relayer'; call: RelayedCall; digest: Hex; fee: bigint; deadline: bigint }

/** It holds only what the chain will show, since a client with no keys has nothing to encrypt it under. */
export type DepositEntry = Pick<DepositPlan, 'id' | 'account' | 'asset' | 'amount' | 'notes' | 'start'> & {
  version: 1
  /** Milliseconds since 1970. */
  createdAt: number
  /** A hash of what was asked for, by which a repeat finds it. */
  intent: Hex
  owner?: string | undefined
  sending?: Sending | undefined
  /** Set once the caller has been told that it landed. */
  isReported?: boolean
}

const TABLE = 'deposits'

const keyOf = (id: string): string => `${TABLE}/${sha256(stringToBytes(id)).slice(2, 34)}`

export const loadDeposit = async (rows: Rows, id: string): Promise<DepositEntry | undefined> =>
  assertReadable('deposit', await rows.get<DepositEntry>(keyOf(id)), 1)

export const saveDeposit = (rows: Rows, entry: DepositEntry): Promise<void> =>
  rows.write(new Map([[keyOf(entry.id), entry]]), { durable: true })

export const isAtWork = async ({ store }: Ports, { owner }: DepositEntry): Promise<boolean> =>
  !!owner && store.isAlive(owner)

/** The deposits of the last day that were sent, and whose end nobody has been told. Oldest first. */
export async function unreportedDeposits(rows: Rows): Promise<DepositEntry[]> {
  const entries: DepositEntry[] = []
  for await (const [, entry] of rows.table<DepositEntry>(TABLE))
    if (entry?.sending && !entry.isReported && Date.now() - entry.createdAt < RESUME_WITHIN)
      entries.push(assertReadable('deposit', entry, 1))
  return entries.sort((a, b) => a.createdAt - b.createdAt)
}

export function depositIntent({
  account,
  asset,
  recipients,
}: Pick<DepositPlan, 'account' | 'asset' | 'recipients'>): Hex {
  const parts = recipients.map(({ to, amount, memo, document, data }) => [to, amount, memo, document, data])
  return sha256(stringToBytes(stringify([account.toLowerCase(), asset.token, asset.id, parts])))
}
