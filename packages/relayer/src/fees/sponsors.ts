import { createHash } from 'node:crypto'
import { relayerErrors as errors } from '@sotto/sdk/relayer/wire'
import { parseEther } from 'viem'
import type { Integer, Sql } from '../database/database.js'
import type { Settings, Sponsor } from '../settings.js'

const DAY = 86_400_000

export const hashApiKey = (key: string): string => createHash('sha256').update(key).digest('hex')

/** Only hashes are compared, so the time taken says nothing of a key. */
export function findSponsor({ sponsors }: Settings, apiKey: string | undefined): Sponsor | undefined {
  if (apiKey === undefined) return undefined
  const keyHash = hashApiKey(apiKey)
  const sponsor = sponsors.find((candidate) => candidate.keyHash === keyHash)
  if (!sponsor) throw errors.ACCESS_DENIED('The API key is unknown.')
  return sponsor
}

const periodOf = ({ days }: Sponsor): number => Math.floor(Date.now() / DAY / days)

function assertWithin({ budget, days }: Sponsor, spent: bigint): void {
  if (spent > parseEther(budget))
    throw errors.BUDGET_SPENT(`This would pass the sponsor's budget for these ${days} days.`)
}

export async function assertAffordable(sql: Sql, sponsor: Sponsor, wei: bigint): Promise<void> {
  const [row] = await sql.query<{ spent: Integer }>(
    'SELECT spent FROM budgets WHERE sponsor = $1 AND period = $2',
    [sponsor.name, periodOf(sponsor)],
  )
  assertWithin(sponsor, BigInt(row?.spent ?? 0) + wei)
}

/** Call it inside a transaction, which a refusal undoes. */
export async function charge(sql: Sql, sponsor: Sponsor, wei: bigint): Promise<void> {
  const [row] = await sql.query<{ spent: Integer }>(
    `INSERT INTO budgets VALUES ($1, $2, $3) ON CONFLICT (sponsor, period)
     DO UPDATE SET spent = budgets.spent + excluded.spent RETURNING spent`,
    [sponsor.name, periodOf(sponsor), String(wei)],
  )
  assertWithin(sponsor, BigInt(row!.spent))
}
