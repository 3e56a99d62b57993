import type { Point } from '@sotto/protocol'
import type { Address, Client, ContractFunctionReturnType, Hex } from 'viem'
import { getCode } from 'viem/actions'
import { committeeAbi } from '../../../abis/index.js'
import { explained } from '../../../base/explain/explainError.js'
import { readWith } from '../../../vault/askNodes.js'
import { compressPublicKey } from '../bls.js'
import { errors } from '../errors.js'

export type Roster = {
  key: Point
  /** Of the group file. */
  fingerprint: Hex
  threshold: number
  members: { blsKey: Hex; publicShare: Point }[]
}

export type CommitteeState = Roster & {
  epoch: number
  /** The policy engines that each new key reaches. */
  engines: readonly Address[]
  scheduledCalls: { target: Address; data: Hex; readyAt: number }[]
  pending?: Roster & { readyAt: number }
}

export async function getCommittee(
  client: Client,
  { committee }: { committee: Address },
): Promise<CommitteeState> {
  const contract = { address: committee, abi: committeeAbi }
  if (!(await explained(getCode(client, contract)))) {
    throw errors.COMMITTEE_CALL_REFUSED(`There is no contract at ${committee}.`, undefined, {
      hint: "Check the committee's address and the network.",
    })
  }
  const [roster, epoch, engines, calls, readyAt] = await Promise.all([
    readWith(client, { ...contract, functionName: 'roster' }),
    readWith(client, { ...contract, functionName: 'epoch' }),
    readWith(client, { ...contract, functionName: 'engines' }),
    readWith(client, { ...contract, functionName: 'scheduledCalls' }),
    readWith(client, { ...contract, functionName: 'keyReadyAt' }),
  ])
  const scheduledCalls = calls.map((call) => ({ ...call, readyAt: Number(call.readyAt) }))
  const state = { ...toRoster(roster), epoch, engines, scheduledCalls }
  if (readyAt === 0n) return state
  const pending = await readWith(client, { ...contract, functionName: 'pendingRoster' })
  return { ...state, pending: { ...toRoster(pending), readyAt: Number(readyAt) } }
}

function toRoster(roster: ContractFunctionReturnType<typeof committeeAbi, 'view', 'roster'>): Roster {
  const toPoint = ([x, y]: readonly [bigint, bigint]): Point => ({ x, y })
  const members = roster.members.map(({ blsKey, publicShare }) => ({
    blsKey: compressPublicKey(blsKey),
    publicShare: toPoint(publicShare),
  }))
  return { ...roster, key: toPoint(roster.key), members }
}
