import { type Artifacts, localArtifacts } from '@sotto/artifacts'
import { snarkjsProver } from './browser.js'
import type { Prover } from './prover.js'

export * from './browser.js'
export * from './proveFiles.js'

export const defaultArtifacts = (): Artifacts => localArtifacts()

export const defaultProver = ({ artifacts = defaultArtifacts() }: { artifacts?: Artifacts } = {}): Prover =>
  snarkjsProver({ artifacts })
