import { heightOf } from '@sotto/protocol/internal'

/** The first leaf whose path is longer in a tree of `after` leaves than in one of `before`. All later ones' are too. */
export function firstGrown(before: number, after: number): number {
  const level = after > before ? heightOf(before, after) : 0
  return before - (before % 4 ** level)
}
