import type { Asset, Hex, Operation, Payout, Point, Shape, Standard, TreeState } from '@sotto/protocol'
import type { Address } from 'viem'
import type { Deployment } from './deployment.js'
import type { Submitter } from './submitter.js'

export type BlockMark = { block: bigint; hash: Hex; timestamp: bigint }

/** The pool's own account of what it has published, up to one block. */
export type PoolHead = BlockMark & { size: number; digest: Hex }

/** A token's engine. `policyId` is 0 for an open token, whose engine has only rules for deposits and withdrawals. */
type TokenPolicy = { engine: Address; policyId: number }

/** What a regulated token's proofs are held to. */
export type PolicyState = { listRoot: bigint; auditorKey: Point; epoch: number }

/** What decides how much of a transaction a joinsplit takes. `treeSize` is that of its anchor. */
export type Bulk = { shape: Shape; ciphertextBytes: number; payouts: number; treeSize: number }

export type Batching = {
  /** Returns a function that says how many of some joinsplits, from the first, one transaction takes. That is one at least. */
  measure(): Promise<(bulks: readonly Bulk[]) => number>
  /** Sends them all, or none. It returns nothing if they are refused together, and fewer may pass. */
  submit(operations: readonly Operation[]): Promise<Hex | undefined>
}

/**
 * All that a wallet asks of the contract that holds its notes. The Vault is one such pool. This port is the SDK's
 * own, and its shape is not promised.
 */
export type Pool = {
  deployment: Deployment
  /** Sends operations from the client's own account. */
  submitter: Submitter
  /** Sends several of them in one transaction, where the pool can. */
  batching?: Batching

  head(): Promise<PoolHead>
  headAt(block: bigint): Promise<PoolHead>
  block(at: bigint | 'latest'): Promise<BlockMark>
  /** The newest block up to `head` that no reorganisation is expected to remove. */
  finalBlock(head: BlockMark): Promise<BlockMark>
  /** It may fail for an old block, whose state a node no longer keeps. */
  treeAt(block: bigint): Promise<TreeState>
  /** The anchor that the pool accepts for a tree of this size. */
  anchor(size: number, block?: bigint): Promise<Hex>
  /** Whoever answers learns the nullifier, so a wallet asks only about other people's. */
  isSpent(nullifier: bigint): Promise<boolean>

  /**
   * Every sync calls it with its head. The pool then reads all that a spend could ask of it: the head's anchor, circuits,
   * fees and any pause. So a node cannot tell a wallet that spends from one that only syncs. It never throws.
   */
  follow(head: PoolHead): Promise<void>

  asset(assetId: bigint): Promise<Asset>
  /** The asset that a deposit of this token would join. Its `assetId` is 0 if the pool has never held it. */
  currentAsset(token: { token: Address; id: bigint }): Promise<Asset>
  standardOf(token: Address): Promise<Standard>

  policyOf(token: Address): Promise<TokenPolicy>
  engineOf(policyId: number): Promise<Address>
  policyAt(engine: Address, block: bigint): Promise<PolicyState>
  /** The first block in which the engine's list can have changed. */
  listStart(engine: Address): Promise<bigint>

  /** Refuses a pool in which anyone could counterfeit, unless its chain is local. */
  assertRealKeys(): Promise<void>
  /** The id of the newest active circuit of this shape, and of this key if one is given. */
  findCircuit(shape: Shape, keyHash?: Hex): Promise<number | undefined>
  /** The protocol's fee on this asset's payouts, in hundredths of a percent. */
  withdrawalBps(asset: Asset): Promise<bigint>
  /** In seconds since 1970. */
  pausedUntil(): Promise<number>
  /** Throws what the pool would say of this payout. */
  checkPayout(payout: Payout): Promise<void>
  /** Throws what the token or the recipient would say, as a token does that bars the recipient. */
  checkDelivery(asset: Asset, payout: Payout): Promise<void>
}
