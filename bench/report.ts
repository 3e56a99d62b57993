export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!

/** Prints a figure, and whether it meets its target. */
export function report(
  measure: string,
  value: number,
  unit: string,
  target?: { least: number } | { most: number },
): void {
  const met = target && ('least' in target ? value >= target.least : value <= target.most)
  const verdict = target
    ? `target: at ${Object.entries(target).flat().join(' ')}, ${met ? 'met' : 'MISSED'}`
    : ''
  console.log(`${measure.padEnd(56)}${value.toFixed(2).padStart(8)} ${unit.padEnd(14)}${verdict}`.trimEnd())
}
