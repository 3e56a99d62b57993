import { encodeFunctionData, type Hash } from 'viem'
import * as z from 'zod/mini'
import { committeeAbi } from '../../../abis/index.js'
import { lowerHex } from '../../../base/fieldSchemas.js'
import type { SottoContext } from '../../../ports/context.js'
import { type AccountClient, transact } from '../../../vault/account/transact.js'
import * as bls from '../bls.js'
import { errors } from '../errors.js'
import { header, nameSchema, parseFile } from '../file.js'
import type { MemberKeys } from '../member.js'
import { getCommittee, type Roster } from './getCommittee.js'
import { checkProposal, checkTimely, type Proposal, proposalDigest } from './proposal.js'
import { committeeRefusals } from './refusals.js'

const approvalSchema = z.object({
  ...header('approval'),
  from: nameSchema,
  blsKey: lowerHex(48),
  signature: lowerHex(96),
})

/** One member's signature on a proposal. */
export type Approval = z.infer<typeof approvalSchema>

export const parseApproval = (json: unknown): Approval => parseFile('approval', approvalSchema, json)

/** Signs, once the call has been checked against `proposal.action`. Show the member that action first. */
export async function approveProposal(
  context: SottoContext,
  { proposal, keys }: { proposal: Proposal; keys: MemberKeys },
): Promise<Approval> {
  const { name: from, blsKey } = keys.member
  await checkProposal(context, proposal)
  seatOf(await getCommittee(context.publicClient, proposal), { from, blsKey })
  return {
    version: 1,
    kind: 'approval',
    from,
    blsKey,
    signature: bls.sign(keys.blsSecret, proposalDigest(proposal)),
  }
}

/** Aggregates the signatures and sends the call. Any account can pay for it. */
export async function submitProposal(
  client: AccountClient,
  { proposal, approvals }: { proposal: Proposal; approvals: readonly Approval[] },
): Promise<{ txHash: Hash }> {
  await checkTimely(client, proposal)
  const roster = await getCommittee(client, proposal)
  const message = proposalDigest(proposal)
  const bySeat = new Map(approvals.map((approval) => [seatOf(roster, approval), approval]))
  const signed = [...bySeat.values()].map(({ from, blsKey, signature }) => ({
    from,
    publicKey: blsKey,
    message,
    signature,
  }))
  if (signed.length < roster.threshold) {
    const members = signed.map(({ from }) => from)
    const cause = `It takes ${roster.threshold} signatures, and only ${members.join(', ') || 'nobody'} signed.`
    throw errors.BELOW_THRESHOLD(cause, { threshold: roster.threshold, members })
  }
  if (!bls.verifyBatch(signed)) {
    const { from } = signed.find((item) => !bls.verify(item))!
    throw errors.COMMITTEE_SIGNATURE_INVALID(`The signature of ${from} is not over this proposal.`, {
      member: from,
    })
  }

  const { committee, target, data, nonce, deadline } = proposal
  const call = { target, data, nonce: BigInt(nonce), deadline: BigInt(deadline) }
  const signers = [...bySeat.keys()].reduce((bits, seat) => bits | (1n << BigInt(seat)), 0n)
  const signature = bls.expandSignature(bls.aggregate(signed.map((item) => item.signature)))
  const execution = encodeFunctionData({
    abi: committeeAbi,
    functionName: 'execute',
    args: [call, signers, signature],
  })
  const receipt = await transact(client, { to: committee, data: execution }, committeeRefusals)
  return { txHash: receipt.transactionHash }
}

function seatOf({ members }: Roster, { from, blsKey }: Pick<Approval, 'from' | 'blsKey'>): number {
  const seat = members.findIndex((member) => member.blsKey === blsKey)
  if (seat < 0) throw errors.NOT_A_MEMBER(`The contract does not list the key of ${from}.`, { member: from })
  return seat
}
