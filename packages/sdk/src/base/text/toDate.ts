/** A time from a contract, which may lie beyond any date. */
export const toDate = (seconds: unknown): string =>
  new Date(Number(seconds) * 1000).toJSON() ?? `${seconds} s`
