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
  /** The first rows of a file. */
  table?: { titles: string[]; rows: string[][]; more: number }
  /** Why it cannot go ahead. */
  obstacle?: string
}

export const PREVIEW_ROWS = 50
