// A complaint unmasks the disputed share for everyone, with a proof, so that the blame needs no trust.
import { BASE, type CurvePoint, decodePoint, encodePoint, times } from '../curve.js'
import { errors } from '../errors.js'
import { type LogStatement, proveLog, verifyLog } from '../logProof.js'
import type { Member } from '../member.js'
import { unmaskShare } from './dealing.js'
import type { Body } from './message.js'
import { dealersOf } from './plan.js'
import { misconduct, type Transcript } from './transcript.js'

export function complain(
  transcript: Transcript,
  accuser: Member,
  dealer: Member,
  decryptionKey: bigint,
): Body<'complaint'> {
  const shared = times(decodePoint(transcript.body('deal', dealer)!.ephemeral), decryptionKey)
  return {
    seen: transcript.receipts(['commit', 'deal']),
    dealer: dealer.name,
    sharedPoint: encodePoint(shared),
    proof: proveLog(statement(transcript, accuser, dealer, shared), decryptionKey),
  }
}

/** Throws if there is a complaint, naming the dealer if it holds and the accuser if it does not. */
export function judgeComplaints(transcript: Transcript): void {
  for (const [index, accuser] of transcript.plan.members.entries()) {
    const complaint = transcript.body('complaint', accuser)
    if (!complaint) continue
    transcript.compare(accuser, complaint.seen, ['commit', 'deal'])
    const dealer = dealersOf(transcript.plan).find(({ name }) => name === complaint.dealer)
    const shared = decodePoint(complaint.sharedPoint)
    const proved = dealer && verifyLog(statement(transcript, accuser, dealer, shared), complaint.proof)
    if (!proved || unmaskShare(transcript, dealer, index, shared) !== undefined) {
      throw misconduct(accuser.name, `made a false complaint against ${complaint.dealer}`)
    }
    throw errors.BAD_SHARE(`${dealer.name} dealt a bad share to ${accuser.name}.`, {
      member: dealer.name,
      recipient: accuser.name,
    })
  }
}

function statement(
  transcript: Transcript,
  accuser: Member,
  dealer: Member,
  shared: CurvePoint,
): LogStatement {
  return {
    pairs: [
      [BASE, decodePoint(transcript.body('commit', accuser)!.encryptionKey)],
      [decodePoint(transcript.body('deal', dealer)!.ephemeral), shared],
    ],
    context: ['complaint', transcript.id, accuser.name],
  }
}
