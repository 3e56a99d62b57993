import {
  createListTree,
  type ListChange,
  type ListLeaf,
  type ListTree,
  type TaskOptions,
} from '@sotto/protocol'

/** A frozen entry is one that expired at time 0, before any deadline that the vault accepts. */
export const FROZEN = 0n

/** What the issuer's tools know of a leaf beside its 88 bytes. All of it is read back from the chain. */
type Remark = { tier?: string; expiryBeforeFreeze?: bigint }

export type SavedList = { tree: Uint8Array; remarks: [number, Remark][]; tiers: [string, bigint][] }

export type ListState = {
  leaves: Pick<ListTree, 'get' | 'find' | 'entries' | 'count' | 'freeIndex'>
  remarks: ReadonlyMap<number, Remark>
  /** Each tier's limit. */
  tiers: ReadonlyMap<string, bigint>
  /** Whether some leaf covers more than one key. */
  isDenylist(): boolean
  /** Sets a leaf, which leaves its tier. */
  write(change: ListChange): void
  setTier(name: string, limit: bigint, indexes: Iterable<number>): void
  /** Hashes only the leaves that differ from those it last hashed. */
  root(task?: TaskOptions): Promise<bigint>
  /** Runs `work`, then takes back all that it wrote. */
  draft<T>(work: () => Promise<T>): Promise<T>
  /** Empties the list but keeps its hashes, so that reading it again from the start costs none. */
  clear(): void
  save(): Promise<SavedList>
}

const isSameLeaf = (a?: ListLeaf | null, b?: ListLeaf | null): boolean =>
  a?.low === b?.low && a?.high === b?.high && a?.limit === b?.limit && a?.expiry === b?.expiry

const isWide = (leaf?: ListLeaf | null): number => Number(Boolean(leaf && leaf.low < leaf.high))

export function createListState(saved?: SavedList): ListState {
  // The hashes live in a tree of their own. A draft is taken back in `leaves` alone, so when its
  // transactions come back from the chain, they match what is already hashed.
  const hashed = createListTree(saved?.tree)
  const leaves = createListTree()
  const unhashed = new Set<number>()
  const remarks = new Map(saved?.remarks)
  const tiers = new Map(saved?.tiers)
  const entries = hashed.entries()
  let wideLeaves = entries.reduce((count, { leaf }) => count + isWide(leaf), 0)
  let undo: (() => void)[] | undefined
  leaves.apply(entries)

  function assign<Key, Value>(map: Map<Key, Value>, key: Key, value: Value | undefined): void {
    const old = map.get(key)
    if (old === value) return
    undo?.push(() => assign(map, key, old))
    if (value === undefined) map.delete(key)
    else map.set(key, value)
  }

  function put({ index, leaf }: ListChange): void {
    const old = leaves.get(index) ?? null
    leaves.apply([{ index, leaf }])
    undo?.push(() => put({ index, leaf: old }))
    wideLeaves += isWide(leaf) - isWide(old)
    unhashed.add(index)
  }

  function write({ index, leaf }: ListChange): void {
    const old = leaves.get(index)
    const freezes = old && leaf?.expiry === FROZEN && old.low === leaf.low && old.high === leaf.high
    const before = old?.expiry === FROZEN ? remarks.get(index)?.expiryBeforeFreeze : old?.expiry
    assign(remarks, index, freezes ? { expiryBeforeFreeze: before } : undefined)
    put({ index, leaf })
  }

  function root(task?: TaskOptions): Promise<bigint> {
    const changes = [...unhashed].map((index) => ({ index, leaf: leaves.get(index) ?? null }))
    hashed.apply(changes.filter(({ index, leaf }) => !isSameLeaf(leaf, hashed.get(index))))
    unhashed.clear()
    return hashed.rehash(task)
  }

  return {
    leaves,
    remarks,
    tiers,
    write,
    root,
    isDenylist: () => wideLeaves > 0,
    setTier(name, limit, indexes) {
      assign(tiers, name, limit)
      for (const index of indexes)
        if (leaves.get(index)) assign(remarks, index, { ...remarks.get(index), tier: name })
    },
    async draft(work) {
      const steps: (() => void)[] = []
      undo = steps
      try {
        return await work()
      } finally {
        undo = undefined
        for (const step of steps.reverse()) step()
      }
    },
    clear() {
      for (const { index } of leaves.entries()) write({ index, leaf: null })
      tiers.clear()
    },
    async save() {
      await root()
      return { tree: hashed.snapshot(), remarks: [...remarks], tiers: [...tiers] }
    },
  }
}
