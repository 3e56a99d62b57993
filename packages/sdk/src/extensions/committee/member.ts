import { ed25519 } from '@noble/curves/ed25519.js'
import { bytesToHex, type Hex, hexToBytes } from 'viem'
import * as z from 'zod/mini'
import { lowerHex } from '../../base/fieldSchemas.js'
import * as bls from './bls.js'
import { hashToBytes32 } from './curve.js'
import { errors } from './errors.js'
import { header, MAX_MEMBERS, nameSchema, parseFile } from './file.js'

export const memberSchema = z.object({
  ...header('member'),
  name: nameSchema,
  /** Ed25519. Signs the member's files. */
  messageKey: lowerHex(32),
  /** Signs proposals for the chain. */
  blsKey: lowerHex(48),
  possession: lowerHex(96),
  signature: lowerHex(64),
})

/** A member's public card. */
export type Member = z.infer<typeof memberSchema>

export type MemberKeys = { member: Member; messageSecret: Hex; blsSecret: bigint }

/** Derives a member's keys from a secret seed of at least 32 random bytes. */
export function memberKeysFromSeed({ name, seed }: { name: string; seed: Uint8Array }): MemberKeys {
  if (!nameSchema.safeParse(name).success) {
    throw errors.COMMITTEE_PLAN_INVALID(
      'A member name is up to 32 lower-case letters, digits and hyphens.',
      undefined,
      {
        hint: 'Choose a name such as custodian-1.',
      },
    )
  }
  const blsSecret = bls.deriveSecretKey(seed)
  const messageSecret = hashToBytes32('message-key', bytesToHex(seed))
  const messageKey = bytesToHex(ed25519.getPublicKey(hexToBytes(messageSecret)))
  const identity = { name, messageKey, blsKey: bls.getPublicKey(blsSecret) }
  const signature = signDigest({ messageSecret }, memberFingerprint(identity))
  const possession = bls.provePossession(blsSecret)
  return {
    member: { version: 1, kind: 'member', ...identity, possession, signature },
    messageSecret,
    blsSecret,
  }
}

/** What members compare by another channel, so that nobody can swap a card on its way. */
export function memberFingerprint({
  name,
  messageKey,
  blsKey,
}: Pick<Member, 'name' | 'messageKey' | 'blsKey'>): Hex {
  return hashToBytes32('member', [name, messageKey, blsKey])
}

export function parseMember(json: unknown): Member {
  const member = parseFile('member', memberSchema, json)
  checkKeys(member)
  return member
}

export function checkMembers(members: readonly Member[], threshold: number): void {
  if (members.length < 2 || members.length > MAX_MEMBERS) {
    throw errors.COMMITTEE_PLAN_INVALID(`A committee cannot have ${members.length} members.`)
  }
  if (!Number.isInteger(threshold) || threshold < 2 || threshold > members.length) {
    throw errors.COMMITTEE_PLAN_INVALID(`${members.length} members cannot have a threshold of ${threshold}.`)
  }
  for (const member of members) {
    const twin = members.find(
      (other) =>
        other.name === member.name ||
        other.blsKey === member.blsKey ||
        other.messageKey === member.messageKey,
    )!
    if (members.indexOf(twin) !== members.lastIndexOf(member)) {
      throw errors.COMMITTEE_PLAN_INVALID(`${twin.name} and ${member.name} share a name or a key.`)
    }
    checkKeys(member)
  }
}

export function indexOfMember(members: readonly Member[], member: Member): number {
  return members.findIndex((other) => memberFingerprint(other) === memberFingerprint(member))
}

export function signDigest({ messageSecret }: Pick<MemberKeys, 'messageSecret'>, digest: Hex): Hex {
  return bytesToHex(ed25519.sign(hexToBytes(digest), hexToBytes(messageSecret)))
}

export function isSignedBy({ messageKey }: Member, digest: Hex, signature: Hex): boolean {
  return ed25519.verify(hexToBytes(signature), hexToBytes(digest), hexToBytes(messageKey), { zip215: false })
}

// A pairing is slow, and one command meets the same cards in a plan, a group and each member's file.
const possessed = new Set<string>()

function checkKeys(member: Member): void {
  const { name, blsKey, possession, signature } = member
  if (!possessed.has(blsKey + possession) && !bls.verifyPossession(blsKey, possession)) {
    throw errors.ROGUE_KEY(`${name} has not proved possession of its BLS key.`, { member: name })
  }
  if (possessed.size >= 8 * MAX_MEMBERS) possessed.clear()
  possessed.add(blsKey + possession)
  if (!isSignedBy(member, memberFingerprint(member), signature)) {
    throw errors.ROGUE_KEY(`${name} has not signed its card with its message key.`, { member: name })
  }
}
