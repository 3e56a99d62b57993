import type { Domain } from '@sotto/protocol'

/** A pool that has been found on its chain, and how to wait for that chain. */
export type Deployment = Domain & {
  deployedAt: bigint
  isLocal: boolean
  confirmations: number
  /** Milliseconds between looks at the chain while waiting. */
  pollingInterval: number
}
