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
  if (core) return nativePhase2(core, task)
  process.emitWarning(
    'The ceremony uses snarkjs, which is much slower and checks less. Before its keys hold money, verify it on a machine with a C++ compiler, and without SOTTO_PROVER.',
    { type: 'SottoWarning', code: 'CEREMONY_FALLBACK' },
  )
  return snarkjsPhase2(task)
}
