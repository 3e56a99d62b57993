/** The splits that make `count` notes out of one, where each makes `slots` at most. */
export const splitsFor = (count: number, slots: number): number => Math.ceil((count - 1) / (slots - 1))

/**
 * How many of `count` notes each output of the first split stands for. The tree has the fewest levels, and then the
 * fewest splits: full branches first, and single notes last, which can be spent a round sooner.
 */
export function branchSizes(count: number, slots: number): number[] {
  let full = 1
  while (full * slots < count) full *= slots
  const sizes: number[] = []
  for (let left = count; left > 0; left -= sizes.at(-1)!)
    sizes.push(Math.max(1, Math.min(full, left - (slots - sizes.length - 1))))
  return sizes
}
