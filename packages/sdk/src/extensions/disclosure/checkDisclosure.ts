import type { Claim } from '@sotto/protocol/internal'
import {
  type Asset,
  anchorOf,
  disclosureWords,
  FIELD_ORDER,
  foldStatement,
  type Hex,
  type TaskOptions,
} from '@sotto/protocol/internal'
import { verifyProof } from '@sotto/prover'
import { errors as coreErrors } from '../../base/errors.js'
import { assertSameVault } from '../../ports/assertSameVault.js'
import { proverOf, type SottoContext } from '../../ports/context.js'
import { readVault } from '../../vault/askNodes.js'
import { checkDeployment } from '../../vault/checkDeployment.js'
import { readAsset } from '../../vault/readAsset.js'
import { parseChallenge } from './challenge.js'
import { errors } from './errors.js'
import type { Disclosure } from './formats.js'

export type CheckDisclosureParameters = TaskOptions & {
  disclosure: Disclosure
  /** The one that the checker gave out, not the one that the disclosure names. */
  challenge: string
}

/** The claim that was proved. The caller still has to compare it with the one that it asked for. */
export type CheckedClaim = Claim & { asset: Asset; nullifiers: bigint[] }

/** Verifies the proof here, under the prover's key, and asks the vault whether the notes are unspent now. */
export async function checkDisclosure(
  context: SottoContext,
  { disclosure, challenge, ...task }: CheckDisclosureParameters,
): Promise<CheckedClaim> {
  const { claim, tree, nullifiers, circuitHash, proof } = disclosure
  await assertSameVault(context, disclosure, errors.DISCLOSURE_INVALID)
  if (disclosure.challenge.toLowerCase() !== parseChallenge(challenge))
    throw errors.DISCLOSURE_INVALID('It answers another challenge.')

  const { verificationKey, development } = await proverOf(context).key('disclose', task)
  if (development && !(await checkDeployment(context)).isLocal)
    throw coreErrors.DEVELOPMENT_KEYS(
      'Anyone can forge a disclosure under the development key, and this chain is not local.',
      {},
      { hint: "Set SOTTO_KEYS to the deployment's folder of keys." },
    )
  if (
    tree.frontier.length === 0 ||
    anchorOf(tree.frontier) !== (await readVault(context, { functionName: 'anchors', args: [tree.size] }))
  )
    throw errors.DISCLOSURE_INVALID('The vault never had the tree that it proves against.')
  const words = disclosureWords(disclosure)
  // `x` and `x + r` fold alike, and a nullifier plus r would look unspent.
  const isCanonical = words.every((word) => word >= 0n && word < FIELD_ORDER)
  if (
    !isCanonical ||
    !(await verifyProof({ verificationKey, proof, publicSignals: foldStatement(words, circuitHash) }))
  )
    throw errors.DISCLOSURE_INVALID('Its proof is false, or was made under another key.')

  const spent = await Promise.all(
    nullifiers.map((nullifier) => readVault(context, { functionName: 'isSpent', args: [nullifier] })),
  )
  if (spent.includes(true)) throw errors.DISCLOSED_NOTE_SPENT()
  return { ...claim, asset: await readAsset(context, claim.assetId), nullifiers }
}

type Tuple<Length extends number, Items extends bigint[] = []> = Items['length'] extends Length
  ? Items
  : Tuple<Length, [...Items, bigint]>

export type CheckerArguments = [
  claim: { asset: bigint; minimum: bigint; maximum: bigint; subject: bigint; comparedTo: bigint },
  challenge: Hex,
  disclosure: {
    size: number
    frontier: bigint[]
    nullifiers: Tuple<4>
    circuitHash: bigint
    proof: Tuple<8>
  },
]

/** The arguments of `DisclosureChecker.check`. */
export const toCheckerArguments = ({
  claim,
  challenge,
  tree,
  nullifiers,
  circuitHash,
  proof,
}: Disclosure): CheckerArguments => [
  {
    asset: claim.assetId,
    minimum: claim.minimum,
    maximum: claim.maximum,
    subject: claim.subject,
    comparedTo: claim.reference,
  },
  challenge,
  { ...tree, nullifiers: nullifiers as Tuple<4>, circuitHash, proof: proof as Tuple<8> },
]
