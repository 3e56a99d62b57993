import { formatUnits } from 'viem'

export type FormatAmountOptions = {
  /** Parts thousands with commas, for people to read. Leave it off for text that will be parsed again. */
  grouped?: boolean | undefined
}

/** Writes base units as whole tokens, with every digit and no trailing zeros. */
export function formatAmount(amount: bigint, decimals: number, options: FormatAmountOptions = {}): string {
  const plain = formatUnits(amount, decimals)
  return options.grouped ? plain.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')) : plain
}
