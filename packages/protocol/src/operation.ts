import { keccak_256 } from '@noble/hashes/sha3.js'
import { concatBytes, fromHex, type Hex, toBytes, toHex, toWord } from './bytes.js'
import type { TreeState } from './tree.js'

export type Payout = { asset: bigint; amount: bigint; recipient: Hex }

/** The public part of a joinsplit that `operationDigest` covers. It reveals no key and no note. */
export type JoinsplitBody = {
  circuit: number
  nullifiers: bigint[]
  commitments: bigint[]
  ciphertexts: Hex
  publicAsset: bigint
  publicValue: bigint
  policyId: number
  listRoot: bigint
  audit: bigint[]
}

/** A joinsplit as the vault takes it. */
export type Joinsplit = JoinsplitBody & TreeState & { circuitHash: bigint; proof: readonly bigint[] }

export type Operation<J extends JoinsplitBody = Joinsplit> = {
  joinsplits: J[]
  payouts: Payout[]
  deadline: bigint
  submitter: Hex
  context: Hex
}

/** The one vault that an operation is valid for. */
export type Domain = { chainId: number; vault: Hex }

const joinsplitDigest = (joinsplit: JoinsplitBody): Uint8Array =>
  keccak_256(
    concatBytes(
      toBytes(joinsplit.circuit, 2),
      toBytes(joinsplit.publicAsset, 10),
      toBytes(joinsplit.publicValue, 16),
      toBytes(joinsplit.policyId, 4),
      ...[joinsplit.listRoot, ...joinsplit.nullifiers, ...joinsplit.commitments, ...joinsplit.audit].map(
        toWord,
      ),
      fromHex(joinsplit.ciphertexts),
    ),
  )

export function operationDigest({ chainId, vault }: Domain, operation: Operation<JoinsplitBody>): Hex {
  const packed = concatBytes(
    toWord(chainId),
    fromHex(vault),
    toBytes(operation.deadline, 8),
    fromHex(operation.submitter),
    fromHex(operation.context),
    toBytes(operation.joinsplits.length, 1),
    ...operation.joinsplits.map(joinsplitDigest),
    ...operation.payouts.flatMap((p) => [toBytes(p.asset, 10), toBytes(p.amount, 16), fromHex(p.recipient)]),
  )
  return toHex(keccak_256(packed))
}
