import type { Shape } from '../shapes.js'

const NO_POSITION = 2n ** 32n - 1n
const FILLED = 1n << 128n
const SPARE_BITS_FROM = 129n

/** What an auditor learns of one joinsplit, slot by slot. */
export type AuditRecord = {
  from: bigint
  assetId: bigint
  /** `null` for an input that is empty or has no value. */
  positions: (number | null)[]
  /** `null` for an empty output. The others take the next positions in the tree, in order. */
  outputs: ({ ownerKey: bigint; value: bigint } | null)[]
}

type Slots = Pick<Shape, 'inputs' | 'outputs'>

export const auditWordCount = ({ inputs, outputs }: Slots): number =>
  2 * outputs + Math.floor((inputs + 3) / 7)

/** The first three positions ride above the last value. The rest go seven to a word. */
const placeOf = (input: number, outputs: number): { word: number; shift: bigint } =>
  input < 3
    ? { word: 2 * outputs - 1, shift: SPARE_BITS_FROM + 32n * BigInt(input) }
    : { word: 2 * outputs + Math.floor((input - 3) / 7), shift: 32n * BigInt((input - 3) % 7) }

export function packAuditWords({ from, assetId, positions, outputs }: AuditRecord): bigint[] {
  const count = outputs.length
  const words = Array<bigint>(auditWordCount({ inputs: positions.length, outputs: count })).fill(0n)
  for (const [j, output] of outputs.entries()) {
    words[j] = output && j < count - 1 ? output.ownerKey : from
    words[count + j] = output ? FILLED + output.value : 0n
  }
  words[count]! += assetId << SPARE_BITS_FROM
  for (const [i, position] of positions.entries()) {
    const { word, shift } = placeOf(i, count)
    words[word]! += (position === null ? NO_POSITION : BigInt(position)) << shift
  }
  return words
}

/** `undefined` if a bit is set that the circuit leaves clear, as under a wrong key. */
export function unpackAuditWords(words: readonly bigint[], slots: Slots): AuditRecord | undefined {
  const count = slots.outputs
  const record: AuditRecord = {
    from: words[count - 1]!,
    assetId: BigInt.asUintN(80, words[count]! >> SPARE_BITS_FROM),
    positions: Array.from({ length: slots.inputs }, (_, i) => {
      const { word, shift } = placeOf(i, count)
      const position = BigInt.asUintN(32, words[word]! >> shift)
      return position === NO_POSITION ? null : Number(position)
    }),
    outputs: words
      .slice(count, 2 * count)
      .map((word, j) => (word & FILLED ? { ownerKey: words[j]!, value: word % FILLED } : null)),
  }
  // Keys are not compared: the circuit lets an empty output name any listed key.
  return packAuditWords(record).every((word, k) => k < count || word === words[k]) ? record : undefined
}
