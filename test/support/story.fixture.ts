import { test } from 'vitest'

/**
 * For tests that each start from what the one before left. The function returned declares them, as `test` does.
 * A step first plays those before it that have not run, so it passes alone and in any order.
 */
export function story({ afterStep } = {}) {
  let playSoFar = async () => {}

  function append(body) {
    const playEarlier = playSoFar
    let played
    async function play() {
      await playEarlier()
      await body()
      await afterStep?.()
    }
    playSoFar = () => (played ??= play())
    return playSoFar
  }

  const step = (name, body) => test(name, append(body))
  step.each = (rows) => (name, body) => {
    for (const row of rows) test.each([row])(name, append(body.bind(undefined, ...row)))
  }
  return step
}
