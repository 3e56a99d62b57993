import type { Hex } from '@sotto/protocol'
import type { Address } from 'viem'

/** The bytes that one event published, and where. */
export type SourceEvent = { blockNumber: bigint; txHash: Hex; data: Uint8Array }

/** Every event after the page before, through the whole of `toBlock`, in the chain's order. */
export type SourcePage = { events: SourceEvent[]; toBlock: bigint }

export type SourceRange = { fromBlock: bigint; toBlock: bigint; signal?: AbortSignal }

/**
 * Where a wallet gets events from. It is never trusted: records are checked against the vault's running
 * digest, and lists against their engine's root. One that stops short of `toBlock` is followed by the next.
 */
export type Source = {
  readonly name: string
  /** The `record` of each `Published` event. */
  records(parameters: SourceRange & { vault: Address }): AsyncIterable<SourcePage>
  /** The `leaves` of each `ListUpdated` event. */
  listUpdates(parameters: SourceRange & { engine: Address }): AsyncIterable<SourcePage>
}
