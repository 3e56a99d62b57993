import type { Claim } from '@sotto/protocol/internal'
import {
  canSpend,
  circuitHashOf,
  commitmentOf,
  DISCLOSED_NOTES,
  type DisclosureStatement,
  decodeAddress,
  discloseInput,
  disclosureWords,
  type InputWitness,
  MAX_VALUE,
  type Note,
  nullifierOf,
  poseidon,
  randomField,
  signMessage,
  type TaskOptions,
  type TreeState,
  toBigInt,
} from '@sotto/protocol/internal'
import { getNotes } from '../../actions/getNotes.js'
import { errors as coreErrors } from '../../base/errors.js'
import { parseToken, type TokenParameters } from '../../base/token.js'
import { keysOf, proverOf, type SottoContext } from '../../ports/context.js'
import { totalOf } from '../../spend/plan/selectNotes.js'
import { checkDeployment } from '../../vault/checkDeployment.js'
import type { OwnedNote } from '../../wallet/notes/noteRows.js'
import { parseChallenge } from './challenge.js'
import { errors } from './errors.js'
import type { Disclosure, Receipt } from './formats.js'
import { notesWithin } from './notesWithin.js'
import { openReceipt } from './receipts.js'

type Challenged = TaskOptions & {
  /** The checker's: a text, or 32 bytes in hexadecimal. */
  challenge: string
}

type Evidence = { claim: Claim; tree: TreeState; notes: OwnedNote[]; reference?: Note }

async function prove(
  context: SottoContext,
  { claim, tree, notes, reference }: Evidence,
  parameters: Challenged,
): Promise<Disclosure> {
  const keys = keysOf(context)
  if (!canSpend(keys))
    throw coreErrors.MISSING_KEYS('A disclosure shows the power to spend, so it needs the spend key.')
  const { account, nk, spendKey, spendPublicKey } = keys
  const { onProgress, signal } = parameters
  const { chainId, vault } = await checkDeployment(context)

  // Dummies hide how many notes there are.
  const inputs = Array.from({ length: DISCLOSED_NOTES }, (_, i): InputWitness => {
    const note = notes[i]
    if (note) return { ...note, diversifier: toBigInt(decodeAddress(note.address).diversifier) }
    return { diversifier: 0n, blinding: randomField(), value: 0n, position: 0, siblings: [] }
  })
  const nullifiers = inputs.map((input) => {
    const note = { ...input, assetId: claim.assetId, ownerKey: poseidon(account, input.diversifier) }
    return nullifierOf(nk, commitmentOf(note), input.position)
  })
  const challenge = parseChallenge(parameters.challenge)
  const statement: DisclosureStatement = { chainId, vault, challenge, claim, tree, nullifiers }
  const circuitHash = circuitHashOf(disclosureWords(statement))
  const signature = signMessage(spendKey, circuitHash)
  const input = discloseInput({ statement, spendPublicKey, nk, signature, inputs, reference })
  const { proof } = await proverOf(context).prove({ circuit: 'disclose', input, onProgress, signal })
  return { ...statement, circuitHash, proof }
}

export type ProveBalanceParameters = TokenParameters & Challenged & { minimum: bigint; maximum?: bigint }

/** Proves that some of the wallet's unspent notes add up to an amount within the bounds. It may hold more. */
export async function proveBalance(
  context: SottoContext,
  parameters: ProveBalanceParameters,
): Promise<Disclosure> {
  const { minimum, maximum = MAX_VALUE, id = 0n, onProgress, signal } = parameters
  if (
    typeof minimum !== 'bigint' ||
    typeof maximum !== 'bigint' ||
    minimum < 1n ||
    minimum > maximum ||
    maximum > MAX_VALUE
  )
    throw coreErrors.INVALID_ARGUMENT('The bounds must be bigints, with 1 ≤ minimum ≤ maximum < 2^128.')
  const token = parseToken(parameters.token)
  const { tree, notes: all } = await getNotes(context, { onProgress, signal })
  const held = all.filter(({ asset }) => asset.token.toLowerCase() === token.toLowerCase() && asset.id === id)

  // A token that was bound to a policy later is two assets.
  for (const assetId of new Set(held.map((note) => note.assetId))) {
    const notes = notesWithin(
      held.filter((note) => note.assetId === assetId),
      minimum,
      maximum,
    )
    const claim = { assetId, minimum, maximum, subject: 0n, reference: 0n }
    if (notes) return prove(context, { claim, tree, notes }, parameters)
  }
  if (totalOf(held) >= minimum) throw errors.CLAIM_NOT_PROVABLE()
  throw errors.CLAIM_NOT_PROVABLE(
    'The wallet holds less than the minimum.',
    {},
    { hint: 'Claim a smaller amount.' },
  )
}

export type ProveComparisonParameters = Challenged & {
  /** For an unspent note of this wallet. */
  subject: Receipt
  /** For any note of the same asset. */
  reference: Receipt
}

/** Proves that one note of the wallet is worth at least another note. It shows neither value, nor the receipts. */
export async function proveComparison(
  context: SottoContext,
  parameters: ProveComparisonParameters,
): Promise<Disclosure> {
  const { onProgress, signal } = parameters
  const subject = await openReceipt(context, parameters.subject)
  const { note: reference, commitment } = await openReceipt(context, parameters.reference)
  const { tree, notes } = await getNotes(context, { onProgress, signal })
  const note = notes.find(({ position }) => position === subject.position)
  const refuse = (cause: string): Error =>
    errors.CLAIM_NOT_PROVABLE(cause, {}, { hint: 'Check the two receipts, and their order.' })
  if (!note) throw refuse('The first note is not an unspent note of this wallet.')
  if (note.assetId !== reference.assetId) throw refuse('The two notes are of different assets.')
  if (note.value < reference.value) throw refuse('The first note is worth less than the second.')
  const claim = {
    assetId: note.assetId,
    minimum: 0n,
    maximum: MAX_VALUE,
    subject: note.commitment,
    reference: commitment,
  }
  return prove(context, { claim, tree, notes: [note], reference }, parameters)
}
