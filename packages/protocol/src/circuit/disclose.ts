import { keccak_256 } from '@noble/hashes/sha3.js'
import type { Point } from '../babyjub.js'
import { concatBytes, fromHex, type Hex, toWord } from '../bytes.js'
import { toField } from '../field.js'
import { tagOf } from '../note.js'
import type { Domain } from '../operation.js'
import type { Signature } from '../signature.js'
import { contractHashOf } from '../statement.js'
import type { TreeState } from '../tree.js'
import type { CircuitInput, InputWitness, OutputWitness } from '../witness.js'
import { errors } from './errors.js'
import { noteSignals, paddedFrontier, signerSignals } from './ownerSignals.js'

/** How many notes one disclosure covers. Dummies fill the slots that are left. */
export const DISCLOSED_NOTES = 4

/** The notes are worth at most `maximum`, and at least `minimum` more than the note `reference`. */
export type Claim = {
  assetId: bigint
  minimum: bigint
  maximum: bigint
  /** The commitment of the only note that counts, or 0 for any notes. */
  subject: bigint
  /** A commitment, or 0 for none. */
  reference: bigint
}

/** All that a disclosure's proof is about. `challenge` is 32 bytes of the checker's choosing. */
export type DisclosureStatement = Domain & {
  challenge: Hex
  claim: Claim
  tree: TreeState
  nullifiers: bigint[]
}

export type DisclosureWitness = {
  statement: DisclosureStatement
  spendPublicKey: Point
  nk: bigint
  /** On the `circuitHashOf` the statement's words. */
  signature: Signature
  inputs: InputWitness[]
  reference?: OutputWitness
}

const challengeWord = ({ chainId, vault, challenge }: DisclosureStatement): bigint =>
  toField(keccak_256(concatBytes(toWord(chainId), fromHex(vault), fromHex(challenge))))

export function disclosureWords(statement: DisclosureStatement): bigint[] {
  const { tree, claim, nullifiers } = statement
  const { assetId, minimum, maximum, subject, reference } = claim
  const place = [BigInt(tree.size), ...paddedFrontier(tree).flat()]
  return [challengeWord(statement), ...place, assetId, minimum, maximum, subject, reference, ...nullifiers]
}

export function discloseInput(witness: DisclosureWitness): CircuitInput {
  const { statement, inputs, reference } = witness
  if (inputs.length !== DISCLOSED_NOTES)
    throw errors.INCOMPLETE_WITNESS(`A disclosure takes ${DISCLOSED_NOTES} notes, dummies included.`)
  const { assetId, minimum, maximum, subject } = statement.claim
  return {
    contractHash: contractHashOf(disclosureWords(statement)),
    challenge: challengeWord(statement),
    assetId,
    minimum,
    maximum,
    subject,
    reference: statement.claim.reference,
    nullifiers: statement.nullifiers,
    ...signerSignals(witness),
    ...noteSignals(statement.tree, inputs),
    referenceTag: reference ? tagOf(reference) : 0n,
    referenceValue: reference?.value ?? 0n,
  }
}
