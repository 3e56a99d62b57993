// One dealer's verifiable sharing (Feldman's), with each share masked for its recipient.
import type { Hex } from 'viem'
import {
  BASE,
  type CurvePoint,
  decodePoint,
  encodePoint,
  encodeScalar,
  hashToBytes32,
  hashToScalar,
  Scalar,
  times,
} from '../curve.js'
import { errors } from '../errors.js'
import { memberIndex, publicShares } from '../group.js'
import { type LogStatement, proveLog, verifyLog } from '../logProof.js'
import type { Member } from '../member.js'
import { publicShareAt, shareAt } from '../polynomial.js'
import type { Body } from './message.js'
import { misconduct, type Transcript } from './transcript.js'

export const commitToPolynomial = (coefficients: readonly bigint[]): Hex[] =>
  coefficients.map((coefficient) => encodePoint(times(BASE, coefficient)))

/** Sent before anyone reveals, so that the last dealer cannot choose its part knowing the others. */
export const commitmentOf = (plan: Hex, dealer: Member, polynomial: readonly Hex[]): Hex =>
  hashToBytes32('commitment', [plan, dealer.name, polynomial])

export function deal(
  transcript: Transcript,
  dealer: Member,
  coefficients: bigint[],
  ephemeralSecret: bigint,
): Body<'deal'> {
  const polynomial = commitToPolynomial(coefficients)
  const ephemeral = encodePoint(times(BASE, ephemeralSecret))
  const shares = transcript.plan.members.map((recipient, index) => {
    const shared = times(decodePoint(transcript.body('commit', recipient)!.encryptionKey), ephemeralSecret)
    return encodeScalar(Scalar.add(shareAt(coefficients, index), mask(transcript, dealer, index, shared)))
  })
  return {
    seen: transcript.receipts(['commit']),
    polynomial,
    proof: proveLog(knowledge(transcript, dealer, polynomial[0]!), coefficients[0]!),
    ephemeral,
    ephemeralProof: proveLog(knowledge(transcript, dealer, ephemeral), ephemeralSecret),
    shares,
  }
}

/** The checks that need no secret. */
export function checkDeal(transcript: Transcript, dealer: Member): void {
  const { plan, id } = transcript
  const { name } = dealer
  const { seen, polynomial, proof, ephemeral, ephemeralProof, shares } = transcript.body('deal', dealer)!
  transcript.compare(dealer, seen, ['commit'])
  if (polynomial.length !== plan.threshold) throw misconduct(name, 'dealt for another threshold')
  if (shares.length !== plan.members.length) throw misconduct(name, 'did not deal one share to each member')
  if (commitmentOf(id, dealer, polynomial) !== transcript.body('commit', dealer)!.commitment) {
    throw misconduct(name, 'revealed a polynomial other than the one it committed to')
  }
  if (!verifyLog(knowledge(transcript, dealer, polynomial[0]!), proof)) {
    throw errors.ROGUE_KEY(`${name} has not proved that it knows its part of the key.`, { member: name })
  }
  // A complaint reveals a shared point. With a copied ephemeral key, that would unmask an honest dealer's share.
  if (!verifyLog(knowledge(transcript, dealer, ephemeral), ephemeralProof)) {
    throw misconduct(name, 'has not proved that its ephemeral key is its own')
  }
  const old = plan.reshare?.group
  if (old && encodePoint(publicShares(old)[memberIndex(old, dealer)]!) !== polynomial[0]) {
    throw errors.BAD_SHARE(`${name} dealt something other than its share of the key.`, { member: name })
  }
}

/** Undefined if the share does not lie on the dealer's polynomial. */
export function unmaskShare(
  transcript: Transcript,
  dealer: Member,
  index: number,
  shared: CurvePoint,
): bigint | undefined {
  const { polynomial, shares } = transcript.body('deal', dealer)!
  const share = Scalar.create(BigInt(shares[index]!) - mask(transcript, dealer, index, shared))
  const fits = share !== 0n && times(BASE, share).equals(publicShareAt(polynomial.map(decodePoint), index))
  return fits ? share : undefined
}

const mask = (transcript: Transcript, dealer: Member, index: number, shared: CurvePoint): bigint =>
  hashToScalar('share-mask', [transcript.id, dealer.name, index, encodePoint(shared)])

const knowledge = (transcript: Transcript, dealer: Member, point: Hex): LogStatement => ({
  pairs: [[BASE, decodePoint(point)]],
  context: ['deal', transcript.id, dealer.name],
})
