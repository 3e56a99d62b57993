import {
  type Domain,
  derive,
  type Hex,
  type Joinsplit,
  type JoinsplitBody,
  type Operation,
  type Payout,
  type SottoAddress,
  toHex,
} from '@sotto/protocol/internal'
import { type Address, stringify } from 'viem'

export const MAX_LEGS = 32

/** One payment of a swap. `assetId` pins the token, its id and its policy. */
export type Leg = { from: SottoAddress; to: SottoAddress; assetId: bigint; amount: bigint; memo?: string }

export type SwapTerms = Domain & {
  nonce: Hex
  legs: Leg[]
  deadline: bigint
  /** The only account that may submit the swap, or the zero address if anyone may. */
  mediator: Address
}

/** One payer's joinsplit for one asset. It holds only what the chain will show. */
export type Part = {
  body: JoinsplitBody
  /** A relayer's fee, if this payer bears one in public. */
  payouts: Payout[]
  proved?: Pick<Joinsplit, 'size' | 'frontier' | 'circuitHash' | 'proof'>
}

/** What the parties pass around. `parts` has one place for each of `dutiesOf(terms)`. */
export type Swap = { terms: SwapTerms; parts: (Part | null)[] }

/** What one payer owes in one asset. */
export type Duty = { from: SottoAddress; assetId: bigint; legs: Leg[] }

export function dutiesOf({ legs }: SwapTerms): Duty[] {
  const duties: Duty[] = []
  for (const leg of legs) {
    const duty = duties.find(({ from, assetId }) => from === leg.from && assetId === leg.assetId)
    if (duty) duty.legs.push(leg)
    else duties.push({ from: leg.from, assetId: leg.assetId, legs: [leg] })
  }
  return duties
}

/**
 * A hash of all the terms, which is the operation's `context`. So one operation serves one swap, and a note in it
 * cannot be counted towards another's debts. The nonce keeps the chain from learning the terms by guessing.
 */
export function swapIdOf({ chainId, vault, nonce, deadline, mediator, legs }: SwapTerms): Hex {
  const flat = legs.map(({ from, to, assetId, amount, memo }) => [from, to, assetId, amount, memo ?? ''])
  const text = stringify([
    chainId,
    ...[vault, nonce, mediator].map((hex) => hex.toLowerCase()),
    deadline,
    flat,
  ])
  return toHex(derive('swap', new TextEncoder().encode(text)).subarray(0, 32))
}

/** Each party builds the operation itself, from the terms, so nobody can slip in another deadline or submitter. */
export const operationOf = <J extends JoinsplitBody>(
  terms: SwapTerms,
  parts: Part[],
  joinsplitOf: (part: Part) => J,
): Operation<J> => ({
  joinsplits: parts.map(joinsplitOf),
  payouts: parts.flatMap(({ payouts }) => payouts),
  deadline: terms.deadline,
  submitter: terms.mediator,
  context: swapIdOf(terms),
})
