import { type Operation, SHAPES, type Shape, shapeOf } from '@sotto/protocol/internal'
import { relayerErrors as errors, type schemas } from '@sotto/sdk/relayer/wire'
import { size } from 'viem'
import type * as z from 'zod/mini'

/** What a quote is for. */
export type Workload = Omit<z.output<typeof schemas.quoteRequest>, 'token' | 'validFor'>

/** Gas on the chain itself, and bytes that a rollup must also post. */
export type Cost = { gas: bigint; bytes: bigint }

/** What work costs when it is sent alone, rounded up. test/e2e/relayer/fees.test.ts holds these to the real figures. */
const GAS = {
  transaction: 40_000,
  joinsplit: 280_000,
  input: 25_000,
  output: 22_000,
  regulated: 60_000,
  payout: 60_000,
  deposit: 220_000,
  depositNote: 40_000,
  byte: 40,
}
const BYTES = {
  transaction: 500,
  joinsplit: 1500,
  input: 32,
  output: 220,
  auditedSlot: 64,
  payout: 96,
  depositNote: 420,
}
const PLAIN_CIPHERTEXT = 185
/** Covers each attachment's tag and a sender's proof, which a wallet need not count. */
const FREE_BYTES_PER_NOTE = 272

export const NO_WORK: Workload = {
  joinsplits: [],
  payouts: 0,
  depositNotes: 0,
  attachmentBytes: 0,
  extraGas: 0,
}

export function costOf({ joinsplits, payouts, depositNotes, attachmentBytes, extraGas }: Workload): Cost {
  let gas = GAS.transaction + payouts * GAS.payout + attachmentBytes * GAS.byte + extraGas
  let bytes = BYTES.transaction + payouts * BYTES.payout + attachmentBytes + depositNotes * BYTES.depositNote
  if (depositNotes > 0) gas += GAS.deposit + depositNotes * GAS.depositNote
  for (const { family, inputs, outputs } of joinsplits.map((name) => SHAPES[name])) {
    gas += GAS.joinsplit + inputs * GAS.input + outputs * GAS.output + (family === 'open' ? 0 : GAS.regulated)
    bytes +=
      BYTES.joinsplit +
      inputs * BYTES.input +
      outputs * (BYTES.output + (family === 'open' ? 0 : BYTES.auditedSlot))
  }
  return { gas: BigInt(gas), bytes: BigInt(bytes) }
}

export const attachmentBytesOf = (ciphertextBytes: number, notes: number): number =>
  Math.max(0, ciphertextBytes - notes * (PLAIN_CIPHERTEXT + FREE_BYTES_PER_NOTE))

export function requireShape(joinsplit: Operation['joinsplits'][number]): Shape {
  const shape = shapeOf(joinsplit)
  if (!shape) throw errors.REQUEST_INVALID("A joinsplit's slots fit no circuit that this relayer knows.")
  return shape
}

export const workloadOf = ({ joinsplits, payouts }: Operation): Workload => ({
  ...NO_WORK,
  joinsplits: joinsplits.map((joinsplit) => requireShape(joinsplit).name),
  payouts: payouts.length,
  attachmentBytes: joinsplits.reduce(
    (sum, { ciphertexts, commitments }) =>
      sum + attachmentBytesOf(size(ciphertexts), commitments.filter(Boolean).length),
    0,
  ),
})
