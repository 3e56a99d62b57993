// Pedersen's key generation (EUROCRYPT 1991): commit, deal, confirm. A resharing (Wong, Wang and Wing,
// 2002) runs the same rounds, with each dealer's old share as the secret that it deals.
import { randomBytes } from '@noble/hashes/utils.js'
import { isSottoError, type SottoError } from '@sotto/protocol'
import { bytesToHex, type Hex } from 'viem'
import { BASE, decodePoint, encodePoint, encodeScalar, hashToScalar, Scalar, times } from '../curve.js'
import { errors } from '../errors.js'
import {
  checkedSecret,
  checkGroup,
  type Group,
  groupFingerprint,
  type KeyShare,
  memberIndex,
} from '../group.js'
import { indexOfMember, isSignedBy, type MemberKeys, signDigest } from '../member.js'
import { weightedSum, weightsAtZero } from '../polynomial.js'
import { complain, judgeComplaints } from './complaint.js'
import { checkDeal, commitmentOf, commitToPolynomial, deal, unmaskShare } from './dealing.js'
import { type Body, type Message, type Round, signMessage } from './message.js'
import { dealersOf, type Plan, participantsOf } from './plan.js'
import { misconduct, Transcript } from './transcript.js'

/**
 * A member's secret state in one ceremony. Save it before publishing `sent`, and erase it when done: with the
 * public messages, it gives the share.
 */
export type CeremonySession = {
  version: 1
  plan: Hex
  seed: Hex
  sent: Message[]
  /** The fingerprint of the group that this member has confirmed, and its share. */
  confirmed?: { group: Hex; secret: Hex }
}

export type AdvanceCeremonyParameters = {
  plan: Plan
  keys: MemberKeys
  /** The old share, if this member deals in a resharing. */
  share?: KeyShare
  /** From the last call; absent in the first. */
  session?: CeremonySession
  /** Every message received so far. Those of other plans are ignored. */
  messages: readonly Message[]
  /**
   * From a member who has finished. It holds every endorsement, so one who has confirmed can finish from it alone,
   * and nobody can split a committee between old and new shares by withholding a message.
   */
  group?: Group
}

type Outcome =
  | { status: 'waiting'; round: Round; waitingFor: string[] }
  /** `share` is absent for a member who leaves. */
  | { status: 'done'; group: Group; share?: KeyShare }
  | { status: 'failed'; error: SottoError }

export type CeremonyStep = Outcome & { session: CeremonySession }

/** Goes as far as the messages allow. Publish `session.sent` whatever the status: it may hold a complaint. */
export function advanceCeremony(parameters: AdvanceCeremonyParameters): CeremonyStep {
  const { plan, keys, messages, group } = parameters
  const transcript = new Transcript(plan)
  const session = resume(transcript, parameters)
  if (group && session.confirmed?.group === groupFingerprint(group)) {
    checkGroup(group)
    return { status: 'done', group, share: { group, secret: session.confirmed.secret }, session }
  }
  const turn = { transcript, keys, session, coefficients: coefficientsOf(parameters, session.seed) }
  try {
    for (const message of [...session.sent, ...messages]) transcript.add(message)
    return { ...playRounds(turn), session }
  } catch (error) {
    if (!isSottoError(error)) throw error
    return { status: 'failed', error, session }
  }
}

type Turn = { transcript: Transcript; keys: MemberKeys; session: CeremonySession; coefficients?: bigint[] }

function playRounds(turn: Turn): Outcome {
  const { transcript, keys, session, coefficients } = turn
  const { plan, id } = transcript
  const { member } = keys
  const waiting = (round: Round): Outcome | undefined => {
    const waitingFor = transcript.missing(round)
    return waitingFor.length > 0 ? { status: 'waiting', round, waitingFor } : undefined
  }

  if (indexOfMember(participantsOf(plan), member) >= 0) {
    sendOnce(turn, 'commit', () => ({
      encryptionKey: encodePoint(times(BASE, decryptionKeyOf(session))),
      commitment: coefficients ? commitmentOf(id, member, commitToPolynomial(coefficients)) : null,
    }))
  }
  const commits = waiting('commit')
  if (commits) return commits

  if (coefficients) {
    sendOnce(turn, 'deal', () =>
      deal(transcript, member, coefficients, hashToScalar('ephemeral', session.seed)),
    )
  }
  for (const dealer of dealersOf(plan)) if (transcript.body('deal', dealer)) checkDeal(transcript, dealer)
  const deals = waiting('deal')
  if (deals) return deals

  const polynomial = jointPolynomial(transcript)
  const fingerprint = groupFingerprint({ members: plan.members, polynomial })
  const secret = receiveShare(turn)
  if (secret) {
    session.confirmed = { group: fingerprint, secret }
    sendOnce(turn, 'confirm', () => ({
      seen: transcript.receipts(['commit', 'deal']),
      endorsement: signDigest(keys, fingerprint),
    }))
  }
  checkConfirmations(transcript, fingerprint)
  const confirmations = waiting('confirm')
  // Once all have confirmed, some may have finished, so a late complaint must not hold back the rest.
  if (confirmations) {
    judgeComplaints(transcript)
    return confirmations
  }

  const { threshold, members } = plan
  const endorsements = members.map((each) => transcript.body('confirm', each)!.endorsement)
  const group: Group = { version: 1, kind: 'group', threshold, members, polynomial, endorsements }
  return { status: 'done', group, share: secret && { group, secret } }
}

function resume(
  transcript: Transcript,
  { plan, keys, session, messages }: AdvanceCeremonyParameters,
): CeremonySession {
  const { member } = keys
  const { name } = member
  const takesPart = indexOfMember(participantsOf(plan), member) >= 0
  if (!takesPart && indexOfMember(plan.reshare?.group.members ?? [], member) < 0) {
    throw errors.NOT_A_MEMBER(`The plan does not hold the card of ${name}.`, { member: name })
  }
  if (session?.plan === transcript.id) return { ...session, sent: [...session.sent] }
  if (takesPart && messages.some(({ plan, from }) => plan === transcript.id && from === name)) {
    throw errors.NOT_A_MEMBER(
      `${name} has already begun this ceremony, and its session is not here.`,
      undefined,
      {
        hint: 'Carry on from where it began, or make a new plan.',
      },
    )
  }
  return { version: 1, plan: transcript.id, seed: bytesToHex(randomBytes(32)), sent: [] }
}

function coefficientsOf({ plan, keys, share }: AdvanceCeremonyParameters, seed: Hex): bigint[] | undefined {
  if (indexOfMember(dealersOf(plan), keys.member) < 0) return undefined
  const coefficients = Array.from({ length: plan.threshold }, (_, k) =>
    hashToScalar('coefficient', [seed, k]),
  )
  if (!plan.reshare) return coefficients
  if (!share || groupFingerprint(share.group) !== groupFingerprint(plan.reshare.group)) {
    throw errors.NOT_A_MEMBER(`${keys.member.name} holds no share of the group that the plan reshares.`)
  }
  return coefficients.with(0, checkedSecret(share, keys.member))
}

// Fresh for each ceremony, so that a member's long-lived keys do not open the shares in old messages.
const decryptionKeyOf = ({ seed }: CeremonySession): bigint => hashToScalar('decryption-key', seed)

function sendOnce<R extends Round>({ transcript, keys, session }: Turn, round: R, body: () => Body<R>): void {
  if (transcript.body(round, keys.member)) return
  const message = signMessage(keys, transcript.id, round, body())
  session.sent.push(message)
  transcript.add(message)
}

/** A new key is the sum of the dealers' secrets, and an old one is their interpolation. */
function dealerWeights(plan: Plan): bigint[] {
  const old = plan.reshare?.group
  const dealers = dealersOf(plan)
  return old ? weightsAtZero(dealers.map((dealer) => memberIndex(old, dealer))) : dealers.map(() => 1n)
}

function jointPolynomial(transcript: Transcript): Hex[] {
  const { plan } = transcript
  const weights = dealerWeights(plan)
  const dealt = dealersOf(plan).map((dealer) => transcript.body('deal', dealer)!.polynomial)
  return Array.from({ length: plan.threshold }, (_, k) => {
    const terms = dealt.map((polynomial) => decodePoint(polynomial[k]!))
    return encodePoint(weightedSum(terms, weights))
  })
}

/** Undefined for a member who leaves, or who has had to complain. */
function receiveShare(turn: Turn): Hex | undefined {
  const { transcript, keys, session } = turn
  const index = indexOfMember(transcript.plan.members, keys.member)
  if (index < 0) return undefined
  const decryptionKey = decryptionKeyOf(session)
  const weights = dealerWeights(transcript.plan)
  let secret = 0n
  for (const [i, dealer] of dealersOf(transcript.plan).entries()) {
    const shared = times(decodePoint(transcript.body('deal', dealer)!.ephemeral), decryptionKey)
    const share = unmaskShare(transcript, dealer, index, shared)
    if (share === undefined) {
      sendOnce(turn, 'complaint', () => complain(transcript, keys.member, dealer, decryptionKey))
      return undefined
    }
    secret = Scalar.add(secret, Scalar.mul(share, weights[i]!))
  }
  return encodeScalar(secret)
}

function checkConfirmations(transcript: Transcript, fingerprint: Hex): void {
  for (const member of transcript.plan.members) {
    const confirmation = transcript.body('confirm', member)
    if (!confirmation) continue
    transcript.compare(member, confirmation.seen, ['commit', 'deal'])
    if (!isSignedBy(member, fingerprint, confirmation.endorsement))
      throw misconduct(member.name, 'endorsed another group')
  }
}
