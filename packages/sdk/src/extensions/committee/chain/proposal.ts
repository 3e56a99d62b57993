import {
  type Address,
  type Client,
  encodeAbiParameters,
  type Hex,
  isAddressEqual,
  keccak256,
  parseAbiParameters,
  stringToHex,
} from 'viem'
import { getBlock, getChainId } from 'viem/actions'
import * as z from 'zod/mini'
import { committeeAbi } from '../../../abis/index.js'
import { explained } from '../../../base/explain/explainError.js'
import { checksummed } from '../../../base/fieldSchemas.js'
import type { SottoContext } from '../../../ports/context.js'
import { readWith } from '../../../vault/askNodes.js'
import { errors } from '../errors.js'
import { header, parseFile } from '../file.js'
import { checkGroup } from '../group.js'
import { actionSchema, type CommitteeAction, dataSchema, encodeAction } from './action.js'
import { getCommittee } from './getCommittee.js'
import { committeeRefusals } from './refusals.js'

const WEEK = 7 * 24 * 3600

const proposalSchema = z.object({
  ...header('proposal'),
  chainId: z.int().check(z.positive()),
  committee: checksummed,
  action: actionSchema,
  target: checksummed,
  data: dataSchema,
  nonce: z.int().check(z.nonnegative()),
  deadline: z.int().check(z.nonnegative(), z.lte(2 ** 40)),
})

/** A call for members to sign. Signatures cover the call; `action` says what it means, and each signer checks that. */
export type Proposal = z.infer<typeof proposalSchema>

export type CreateProposalParameters = {
  committee: Address
  action: CommitteeAction
  /** In seconds. By default, a week. */
  validFor?: number
}

/** Proposals for one target share a nonce until one of them lands, which voids the others. */
export async function createProposal(
  context: SottoContext,
  parameters: CreateProposalParameters,
): Promise<Proposal> {
  const { committee, validFor = WEEK } = parameters
  const action = parseFile('proposal', actionSchema, parameters.action)
  await getCommittee(context.publicClient, { committee })
  const call = await encodeAction(context, committee, action)
  const { chainId, nonce, now } = await readMoment(context.publicClient, committee, call.target)
  return parseProposal({
    version: 1,
    kind: 'proposal',
    chainId,
    committee,
    action,
    ...call,
    nonce,
    deadline: now + validFor,
  })
}

export function parseProposal(json: unknown): Proposal {
  const proposal = parseFile('proposal', proposalSchema, json)
  if ('group' in proposal.action) checkGroup(proposal.action.group)
  return proposal
}

/** Rebuilds the call from the action and the chain, so that a member signs only what it was shown. */
export async function checkProposal(context: SottoContext, proposal: Proposal): Promise<void> {
  await checkTimely(context.publicClient, proposal)
  const { target, data } = await encodeAction(context, proposal.committee, proposal.action)
  if (!isAddressEqual(target, proposal.target) || data !== proposal.data) {
    throw errors.PROPOSAL_REFUSED(
      "The proposal's call does not do what its action says, or the list has changed since.",
    )
  }
}

export async function checkTimely(client: Client, proposal: Proposal): Promise<void> {
  const { chainId, nonce, now } = await readMoment(
    client,
    proposal.committee,
    proposal.target,
    proposal.chainId,
  )
  if (proposal.nonce < nonce) throw committeeRefusals.explain('SignatureReplayed', [proposal.nonce])
  if (proposal.nonce > nonce)
    throw errors.PROPOSAL_REFUSED(`The next nonce on chain ${chainId} is ${nonce}, not ${proposal.nonce}.`)
  if (proposal.deadline < now) throw committeeRefusals.explain('CallExpired', [proposal.deadline])
}

/** The contract's `digestOf`. */
export function proposalDigest({ chainId, committee, target, nonce, deadline, data }: Proposal): Hex {
  const tag = keccak256(stringToHex('sotto/1/committee/call'))
  const types = parseAbiParameters('bytes32, uint256, address, address, uint256, uint64, bytes32')
  return keccak256(
    encodeAbiParameters(types, [
      tag,
      BigInt(chainId),
      committee,
      target,
      BigInt(nonce),
      BigInt(deadline),
      keccak256(data),
    ]),
  )
}

async function readMoment(
  client: Client,
  committee: Address,
  target: Address,
  expectedChainId?: number,
): Promise<{ chainId: number; nonce: number; now: number }> {
  const chainId = await explained(getChainId(client))
  if (expectedChainId !== undefined && chainId !== expectedChainId) {
    throw errors.PROPOSAL_REFUSED(
      `The proposal is for chain ${expectedChainId}, and this is chain ${chainId}.`,
    )
  }
  const [nonce, block] = await Promise.all([
    readWith(client, { address: committee, abi: committeeAbi, functionName: 'nonces', args: [target] }),
    explained(getBlock(client)),
  ])
  // An idle chain's last block can be old.
  return {
    chainId,
    nonce: Number(nonce),
    now: Math.max(Number(block.timestamp), Math.floor(Date.now() / 1000)),
  }
}
