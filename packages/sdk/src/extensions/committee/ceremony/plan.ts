import { randomBytes } from '@noble/hashes/utils.js'
import { bytesToHex, type Hex } from 'viem'
import * as z from 'zod/mini'
import { lowerHex } from '../../../base/fieldSchemas.js'
import { toPlainText } from '../../../base/text/toPlainText.js'
import { hashToBytes32 } from '../curve.js'
import { errors } from '../errors.js'
import { header, MAX_MEMBERS, nameSchema, parseFile } from '../file.js'
import { checkGroup, type Group, groupFingerprint, groupSchema } from '../group.js'
import { checkMembers, indexOfMember, type Member, memberFingerprint, memberSchema } from '../member.js'

const planSchema = z.object({
  ...header('plan'),
  nonce: lowerHex(32),
  threshold: z.int(),
  members: z.array(memberSchema).check(z.maxLength(MAX_MEMBERS)),
  /** Present when an existing key is dealt to new members. */
  reshare: z.optional(
    z.object({ group: groupSchema, dealers: z.array(nameSchema).check(z.maxLength(MAX_MEMBERS)) }),
  ),
})

/** What a ceremony is to do. Every message is bound to its fingerprint. */
export type Plan = z.infer<typeof planSchema>

export type PlanKeyParameters = { members: readonly Member[]; threshold: number }

/** Plans a new key, to which every member contributes. */
export function planKey({ members, threshold }: PlanKeyParameters): Plan {
  return checked(newPlan(members, threshold))
}

export type PlanReshareParameters = {
  group: Group
  members: readonly Member[]
  /** Defaults to the group's. */
  threshold?: number
  /** The names of the old members who deal. Defaults to those who stay. */
  dealers?: readonly string[]
}

/** Plans new shares of the same key. */
export function planReshare({
  group,
  members,
  threshold = group.threshold,
  dealers,
}: PlanReshareParameters): Plan {
  const staying = group.members
    .filter((member) => indexOfMember(members, member) >= 0)
    .map(({ name }) => name)
  return checked({ ...newPlan(members, threshold), reshare: { group, dealers: [...(dealers ?? staying)] } })
}

export const parsePlan = (json: unknown): Plan => checked(parseFile('plan', planSchema, json))

export function planFingerprint({ nonce, threshold, members, reshare }: Plan): Hex {
  const previous = reshare ? [groupFingerprint(reshare.group), reshare.dealers] : null
  return hashToBytes32('plan', [nonce, threshold, members.map(memberFingerprint), previous])
}

export function dealersOf({ members, reshare }: Plan): Member[] {
  return reshare ? reshare.group.members.filter(({ name }) => reshare.dealers.includes(name)) : members
}

/** The new members, then the dealers who leave. */
export function participantsOf(plan: Plan): Member[] {
  return [...plan.members, ...dealersOf(plan).filter((dealer) => indexOfMember(plan.members, dealer) < 0)]
}

function newPlan(members: readonly Member[], threshold: number): Plan {
  return { version: 1, kind: 'plan', nonce: bytesToHex(randomBytes(32)), threshold, members: [...members] }
}

function checked(plan: Plan): Plan {
  checkMembers(plan.members, plan.threshold)
  if (!plan.reshare) return plan
  const { group, dealers } = plan.reshare
  checkGroup(group)
  const stranger = dealers.find((dealer) => !group.members.some(({ name }) => name === dealer))
  if (stranger !== undefined)
    throw errors.NOT_A_MEMBER(`${toPlainText(stranger, 40)} holds no share to deal.`)
  const count = dealersOf(plan).length
  if (count < group.threshold) {
    throw errors.BELOW_THRESHOLD(
      `It takes ${group.threshold} members to reshare, and the plan has ${count}.`,
      undefined,
      {
        hint: 'Name more dealers; a member who is leaving can deal.',
      },
    )
  }
  const names = participantsOf(plan).map(({ name }) => name)
  const reused = names.find((name, index) => names.indexOf(name) !== index)
  if (reused)
    throw errors.COMMITTEE_PLAN_INVALID(`A dealer and a different new member are both named ${reused}.`)
  return plan
}
