import type { SottoContext } from './context.js'

/** Stands for one client's wallet and submitter. Calls in the same lane share their syncs, splits and transactions. */
export type Lane = { next: WeakMap<object, Lane> }

const root: Lane = { next: new WeakMap() }

/** A context that is copied with other keys, another store or another submitter gets another lane. */
export const laneOf = ({ cache, store, keys, submitter, client }: SottoContext): Lane =>
  [cache, store, keys ?? root, submitter ?? client].reduce<Lane>(({ next }, part) => {
    if (!next.has(part)) next.set(part, { next: new WeakMap() })
    return next.get(part)!
  }, root)

/** Gives each lane a value of its own. */
export function perLane<T>(create: () => T): (ports: { lane: Lane }) => T {
  const values = new WeakMap<Lane, T>()
  return ({ lane }) => {
    if (!values.has(lane)) values.set(lane, create())
    return values.get(lane)!
  }
}
