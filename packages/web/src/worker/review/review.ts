import type { Warning } from '@sotto/sdk'
import type { Address } from 'viem'
import type { Denomination } from '../../format.js'

export type Fact = readonly [label: string, text: string]

/** What a person reads before an action, in plain words. */
export type Summary = {
  /** The amount, or whatever else matters most. */
  figure: string
  facts: Fact[]
  becomesPublic: string[]
  staysPrivate: string[]
  costs: Fact[]
  warnings: string[]
  warningTitle?: string
  /** The rows of a file, which are drawn a page at a time. */
  table?: { titles: string[]; rows: string[][] }
  /** Warnings that the person must accept one by one. */
  grave?: Pick<Warning, 'code' | 'message'>[]
  /** The token of the outcome's amount. */
  token?: Denomination
  /** Why it cannot go ahead. */
  obstacle?: string
}

/** The site's tokens by symbol. Any other is marked, since anyone can copy a symbol. */
export type Listed = { symbols?: Record<string, Address> }

export const warningsOf = (warnings: readonly Warning[]): Pick<Summary, 'warnings' | 'grave'> => ({
  warnings: warnings.filter(({ severity }) => severity !== 'grave').map(({ message }) => message),
  grave: warnings.filter(({ severity }) => severity === 'grave'),
})
