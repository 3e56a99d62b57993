import { PUBLIC_SIGNALS } from '../circuits.js'
import type { CompiledCircuit } from '../compile.js'
import type { Label } from './contributions.js'
import type { OpenedCeremony } from './transcript.js'

/** What a first key derives from. `powersOfTau` is the hash of the file at `ptau`. */
export type Origin = { circuit: CompiledCircuit; ptau: string; powersOfTau: string }

export type LatestKey = Pick<OpenedCeremony, 'zkey' | 'bytes'>

/** The work on a ceremony's keys. `to` is the path of the key to write, which is only ever absent or whole. */
export type Phase2 = {
  /** Checks the powers of tau first: a file that failed only at the end would waste every contribution. */
  start(origin: Origin, to: string): Promise<void>
  extend(key: LatestKey, label: Label, to: string): Promise<void>
  verify(origin: Origin, key: LatestKey): Promise<void>
}

export const rowsOf = (circuit: CompiledCircuit): number => circuit.constraints + PUBLIC_SIGNALS + 1
