import { readFileSync } from 'node:fs'
import { snarkjsStep } from '../ceremony/snarkjsStep.js'
import { readR1cs } from '../r1cs.js'
import { multiplyGenerator } from './fixedBase.js'
import { type KeyScalars, keyScalars } from './keyScalars.js'
import { subtractUnchecked } from './subtractUnchecked.js'
import type { Trapdoor } from './trapdoor.js'

const jobs = {
  keyScalars: async (r1cs: string, trapdoor: Trapdoor): Promise<KeyScalars> =>
    keyScalars(readR1cs(readFileSync(r1cs)), trapdoor),
  multiplyGenerator,
  snarkjsStep,
  subtractUnchecked,
}

export type Jobs = typeof jobs

process.once('disconnect', () => process.exit())
process.once('message', async ({ job, inputs }: { job: keyof Jobs; inputs: unknown[] }) => {
  const run = jobs[job] as (...inputs: unknown[]) => Promise<unknown>
  process.send!(
    await run(...inputs).then(
      (result) => ({ result }),
      (error: Error) => ({ failure: error.message }),
    ),
  )
})
