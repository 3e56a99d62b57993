/** As in `rows 2-5, 9`. Past `maxRanges` ranges, it ends in an ellipsis. */
export function listRows(rows: readonly { row: number }[], maxRanges = 12): string {
  const ranges: [first: number, last: number][] = []
  for (const row of rows.map((entry) => entry.row).sort((a, b) => a - b)) {
    const open = ranges.at(-1)
    if (open?.[1] === row - 1) open[1] = row
    else ranges.push([row, row])
  }
  const shown = ranges
    .slice(0, maxRanges)
    .map(([first, last]) => (first === last ? first : `${first}-${last}`))
  return `row${rows.length === 1 ? '' : 's'} ${shown.join(', ')}${ranges.length > maxRanges ? ', …' : ''}`
}
