import type { RunClock } from '../run.js'

export type TimedRun = RunClock & { made(): number; secondsLeft(): number | undefined }

/**
 * Estimates from this run alone: the proofs that are left at the pace so far, and for each round that is left, as long
 * as the last wait for the chain took. `onTick` is called whenever that changes.
 */
export function runClock(planned: { operations: number; rounds: number }, onTick: () => void): TimedRun {
  let [made, making, lastMadeAt] = [0, 0, 0]
  let [rounds, waiting] = [0, 0]
  return {
    begin() {
      const [begunAt, round] = [Date.now(), rounds + 1]
      let madeAt = 0
      return {
        made() {
          madeAt = Date.now()
          making += madeAt - Math.max(begunAt, lastMadeAt)
          lastMadeAt = madeAt
          made++
          onTick()
        },
        settled() {
          rounds = Math.max(rounds, round)
          waiting = Date.now() - madeAt
          onTick()
        },
      }
    },
    made: () => made,
    secondsLeft() {
      if (rounds === 0) return undefined
      const proving = (Math.max(0, planned.operations - made) * making) / made
      return Math.ceil((proving + Math.max(1, planned.rounds - rounds) * waiting) / 1000)
    },
  }
}
