/** The least number from `start` to `end` that passes `test`, which must pass every later one too. `end` is not tested. */
export async function firstWhere(
  start: number,
  end: number,
  test: (at: number) => Promise<boolean>,
): Promise<number> {
  let [low, high] = [start, end]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (await test(middle)) high = middle
    else low = middle + 1
  }
  return low
}
