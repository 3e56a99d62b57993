import type { HistoryEntry } from '../../wallet/state.js'

export type Withdrawing = {
  /** The wallet's deposits of the asset that is leaving. */
  deposits: readonly Pick<HistoryEntry, 'amount' | 'timestamp' | 'note'>[]
  /** Every account that has deposited to this wallet, in any asset. */
  depositors: readonly string[]
  amount: bigint
  to: string
  /** The account that pays the gas, where no relayer does. */
  submitter?: string | undefined
  /** The chain's time, and how many notes the vault has. */
  now: number
  treeSize: number
}

const RECENT_SECONDS = 3_600
const SMALL_CROWD = 20

/** Within 2%, since a fee or a rounded figure hides nothing. */
const isNear = (amount: bigint, other: bigint): boolean =>
  (amount > other ? amount - other : other - amount) * 50n <= other

/** The ways in which an onlooker could tie this withdrawal to one of the wallet's deposits. */
export function linkability({
  deposits,
  depositors,
  amount,
  to,
  submitter,
  now,
  treeSize,
}: Withdrawing): string[] {
  const deposited = (account?: string): boolean =>
    depositors.some((from) => from.toLowerCase() === account?.toLowerCase())
  const total = deposits.reduce((sum, deposit) => sum + deposit.amount, 0n)
  const signs: [boolean, string][] = [
    [deposited(to), 'It goes to an account that deposited to this wallet. Use a new account.'],
    [deposited(submitter), 'The account that pays the network fee deposited to this wallet. Use a relayer.'],
    [
      isNear(amount, total) || deposits.some((deposit) => isNear(amount, deposit.amount)),
      'The amount nearly matches what you deposited. Withdraw a different one.',
    ],
    [
      deposits.some(({ timestamp }) => now - timestamp < RECENT_SECONDS),
      'You deposited less than an hour ago. Waiting helps.',
    ],
    [
      deposits.some(({ note }) => note !== undefined && treeSize - note.position <= SMALL_CROWD),
      'Little has happened in the vault since your deposit, so there is no crowd to hide in.',
    ],
  ]
  return signs.filter(([applies]) => applies).map(([, warning]) => warning)
}
