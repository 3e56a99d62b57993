import type { Hex, Point } from '@sotto/protocol'
import * as z from 'zod/mini'
import { lowerHex } from '../../base/fieldSchemas.js'
import { BASE, type CurvePoint, decodePoint, hashToBytes32, Scalar, times } from './curve.js'
import { errors } from './errors.js'
import { header, MAX_MEMBERS, parseFile, pointSchema } from './file.js'
import {
  checkMembers,
  indexOfMember,
  isSignedBy,
  type Member,
  memberFingerprint,
  memberSchema,
} from './member.js'
import { publicShareAt } from './polynomial.js'

export const groupSchema = z.object({
  ...header('group'),
  threshold: z.int(),
  members: z.array(memberSchema).check(z.maxLength(MAX_MEMBERS)),
  /** Commitments to the shared polynomial's coefficients. The first is the group key. */
  polynomial: z.array(pointSchema).check(z.maxLength(MAX_MEMBERS)),
  /** Each member's signature on the group's fingerprint, given once it had checked its share. */
  endorsements: z.array(lowerHex(64)).check(z.maxLength(MAX_MEMBERS)),
})

/** The public outcome of a ceremony. */
export type Group = z.infer<typeof groupSchema>

/** One member's secret share of a group's key. */
export type KeyShare = { group: Group; secret: Hex }

export function groupFingerprint({ members, polynomial }: Pick<Group, 'members' | 'polynomial'>): Hex {
  return hashToBytes32('group', [members.map(memberFingerprint), polynomial])
}

/** The auditor key. */
export const groupKey = (group: Group): Point => decodePoint(group.polynomial[0]!).toAffine()

export function publicShares(group: Group): CurvePoint[] {
  const polynomial = group.polynomial.map(decodePoint)
  return group.members.map((_, index) => publicShareAt(polynomial, index))
}

export function parseGroup(json: unknown): Group {
  const group = parseFile('group', groupSchema, json)
  checkGroup(group)
  return group
}

export function checkGroup(group: Group): void {
  checkMembers(group.members, group.threshold)
  if (group.polynomial.length !== group.threshold) {
    throw errors.COMMITTEE_FILE_INVALID("The group's polynomial does not fit its threshold.")
  }
  const fingerprint = groupFingerprint(group)
  for (const [index, member] of group.members.entries()) {
    const endorsement = group.endorsements[index]
    if (!endorsement || !isSignedBy(member, fingerprint, endorsement)) {
      throw errors.COMMITTEE_FILE_INVALID(`${member.name} has not endorsed this group.`, {
        member: member.name,
      })
    }
  }
}

export function memberIndex(group: Group, member: Member): number {
  const index = indexOfMember(group.members, member)
  if (index < 0)
    throw errors.NOT_A_MEMBER(`${member.name} is not a member of this group.`, { member: member.name })
  return index
}

/** The share as a scalar, checked against its public share so that a damaged one is never used. */
export function checkedSecret({ group, secret }: KeyShare, member: Member): bigint {
  const scalar = BigInt(secret)
  const expected = publicShares(group)[memberIndex(group, member)]!
  if (!Scalar.isValidNot0(scalar) || !times(BASE, scalar).equals(expected)) {
    throw errors.NOT_A_MEMBER(`This is not the share of ${member.name}.`, { member: member.name })
  }
  return scalar
}
