import type { Hex } from 'viem'

/** A contract as the forge scripts deploy it. */
export type Compiled = {
  bytecode: Hex
  /** The hash of the code that it leaves, with zeros for the words that lie at `immutables`. */
  blankHash: Hex
  immutables: number[]
  /** Its file, every file that it is compiled from, and the hash of their hashes. The hashers are not Solidity. */
  source?: { path: string; files: string[]; hash: Hex }
}
