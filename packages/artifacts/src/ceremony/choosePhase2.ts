import type { TaskOptions } from '@sotto/protocol'
import type { FindCeremonyCore } from './native/arithmetic.js'
import { nativePhase2 } from './native/nativePhase2.js'
import type { Phase2 } from './phase2.js'
import { snarkjsPhase2 } from './snarkjsPhase2.js'

export type CeremonyOptions = TaskOptions & {
  /** `findCeremonyCore` from `@sotto/prover`. Without it, snarkjs does the work. */
  findCore?: FindCeremonyCore
}

export async function choosePhase2({ findCore, onProgress, signal }: CeremonyOptions): Promise<Phase2> {
  const task = { onProgress, signal }
  const core = await findCore?.(task)
  return core ? nativePhase2(core, task) : snarkjsPhase2(task)
}
