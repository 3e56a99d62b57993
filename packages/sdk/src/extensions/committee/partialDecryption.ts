// Everything sent to an auditor is keyed by `secret·ephemeral`. Each member gives `share·ephemeral`, and
// any `threshold` of those interpolate to that point, so the secret itself is never assembled.
import type { Hex, Point } from '@sotto/protocol'
import * as z from 'zod/mini'
import { lowerHex } from '../../base/fieldSchemas.js'
import { BASE, type CurvePoint, encodePoint, hashToBytes32, times, toPrimeOrder } from './curve.js'
import { errors } from './errors.js'
import { header, nameSchema, parseFile } from './file.js'
import {
  checkedSecret,
  checkGroup,
  type Group,
  groupFingerprint,
  groupSchema,
  type KeyShare,
  publicShares,
} from './group.js'
import { type LogStatement, proveLog, verifyLog } from './logProof.js'
import { isSignedBy, type MemberKeys, signDigest } from './member.js'
import { weightedSum, weightsAtZero } from './polynomial.js'

export const MAX_PARTS = 10_000

const partSchema = z.object({ ephemeral: lowerHex(32), point: lowerHex(32), proof: lowerHex(64) })

const decryptionSchema = z.object({
  ...header('partial-decryption'),
  group: groupSchema,
  from: nameSchema,
  parts: z.array(partSchema).check(z.maxLength(MAX_PARTS)),
  signature: lowerHex(64),
})

export type PartialDecryption = z.infer<typeof decryptionSchema>

export type DecryptPartiallyParameters = {
  keys: MemberKeys
  share: KeyShare
  /** Read these from the chain or the document yourself: a point from a stranger can disguise another. */
  ephemerals: readonly Point[]
}

export function decryptPartially({ keys, share, ephemerals }: DecryptPartiallyParameters): PartialDecryption {
  if (ephemerals.length > MAX_PARTS) {
    throw errors.COMMITTEE_FILE_INVALID(
      `One file opens at most ${MAX_PARTS} records, not ${ephemerals.length}.`,
      undefined,
      {
        hint: 'Choose fewer at a time; files can be combined.',
      },
    )
  }
  const secret = checkedSecret(share, keys.member)
  const publicShare = times(BASE, secret)
  const parts = ephemerals.map((affine) => {
    const ephemeral = toPrimeOrder(affine)
    if (!ephemeral) throw errors.COMMITTEE_FILE_INVALID('An ephemeral key is not a point of prime order.')
    const point = times(ephemeral, secret)
    const proof = proveLog(statement(publicShare, ephemeral, point), secret)
    return { ephemeral: encodePoint(ephemeral), point: encodePoint(point), proof }
  })
  const body = { group: share.group, from: keys.member.name, parts }
  return {
    version: 1,
    kind: 'partial-decryption',
    ...body,
    signature: signDigest(keys, decryptionDigest(body)),
  }
}

export function parsePartialDecryption(json: unknown): PartialDecryption {
  const decryption = parseFile('partial-decryption', decryptionSchema, json)
  checkGroup(decryption.group)
  return decryption
}

/** Gives `secret·ephemeral` for the secret of `auditorKey`, or undefined for what the members did not open. */
export type SharedPoints = (parameters: { auditorKey: Point; ephemeral: Point }) => Point | undefined

/** Checks every proof, then combines. The files may span several keys, as a history spans epochs. */
export function combinePartialDecryptions(decryptions: readonly PartialDecryption[]): SharedPoints {
  const tallies = new Map<string, Tally>()
  for (const decryption of decryptions) addParts(tallies, decryption)

  const opened = new Map<string, Point>()
  const weightsByIndexes = new Map<string, bigint[]>()
  const slot = ({ group, ephemeral }: Tally): string => group.polynomial[0] + ephemeral
  for (const tally of tallies.values()) {
    if (tally.points.size < tally.group.threshold) continue
    const indexes = [...tally.points.keys()].slice(0, tally.group.threshold)
    const weights = weightsByIndexes.get(indexes.join()) ?? weightsAtZero(indexes)
    weightsByIndexes.set(indexes.join(), weights)
    const points = indexes.map((index) => tally.points.get(index)!)
    opened.set(slot(tally), weightedSum(points, weights).toAffine())
  }
  if (opened.size === 0) throw belowThreshold([...tallies.values()])

  return ({ auditorKey, ephemeral }) => opened.get(compressed(auditorKey) + compressed(ephemeral))
}

type Tally = { group: Group; ephemeral: Hex; points: Map<number, CurvePoint> }

function addParts(tallies: Map<string, Tally>, decryption: PartialDecryption): void {
  const { group, from, parts, signature } = decryption
  const index = group.members.findIndex(({ name }) => name === from)
  if (index < 0 || !isSignedBy(group.members[index]!, decryptionDigest(decryption), signature)) {
    throw errors.COMMITTEE_MESSAGE_FORGED(`A partial decryption names ${from}, who did not sign it.`, {
      member: from,
    })
  }
  const publicShare = publicShares(group)[index]!
  const fingerprint = groupFingerprint(group)
  for (const part of parts) {
    const ephemeral = toPrimeOrder(part.ephemeral)
    const point = toPrimeOrder(part.point)
    if (!ephemeral || !point || !verifyLog(statement(publicShare, ephemeral, point), part.proof)) {
      throw errors.BAD_PARTIAL_DECRYPTION(`${from} gave a partial decryption that fails its proof.`, {
        member: from,
      })
    }
    const id = fingerprint + part.ephemeral
    if (!tallies.has(id)) tallies.set(id, { group, ephemeral: part.ephemeral, points: new Map() })
    tallies.get(id)!.points.set(index, point)
  }
}

function belowThreshold(tallies: Tally[]): Error {
  const best = tallies.toSorted((a, b) => b.points.size - a.points.size)[0]
  if (!best) return errors.BELOW_THRESHOLD('There are no partial decryptions to combine.')
  const { group, points } = best
  const members = [...points.keys()].map((index) => group.members[index]!.name)
  const mixed = new Set(tallies.map((tally) => groupFingerprint(tally.group))).size > 1
  return errors.BELOW_THRESHOLD(
    `It takes ${group.threshold} members to open a record, and only ${members.join(', ')} did.` +
      (mixed ? ' Shares from different ceremonies do not combine.' : ''),
    { threshold: group.threshold, members },
  )
}

function statement(publicShare: CurvePoint, ephemeral: CurvePoint, point: CurvePoint): LogStatement {
  return {
    pairs: [
      [BASE, publicShare],
      [ephemeral, point],
    ],
    context: 'partial-decryption',
  }
}

export function decryptionDigest({
  group,
  from,
  parts,
}: Pick<PartialDecryption, 'group' | 'from' | 'parts'>): Hex {
  return hashToBytes32('partial-decryption', [groupFingerprint(group), from, parts])
}

function compressed(affine: Point): string {
  const point = toPrimeOrder(affine)
  return point ? encodePoint(point) : ''
}
