import { FIELD_ORDER, multiplyBase, multiplyPoint } from '@sotto/protocol/internal'
import { expect, test } from 'vitest'
import { makeCommittee, refusal, seats } from './committee.fixture.js'
import { groupKey } from './group.js'
import { signDigest } from './member.js'
import {
  combinePartialDecryptions,
  decryptionDigest,
  decryptPartially,
  parsePartialDecryption,
} from './partialDecryption.js'

const { group, shares } = makeCommittee(3, seats.slice(0, 4))
const auditorKey = groupKey(group)
const [chosen, other] = [multiplyBase(1234n), multiplyBase(5678n)]
const decrypt = (index, ephemerals = [chosen]) =>
  decryptPartially({ keys: seats[index], share: shares[`m${index + 1}`], ephemerals })
const [first, second, third, fourth] = [0, 1, 2, 3].map((index) => decrypt(index))

test('any three open what all three chose, and nothing else', () => {
  for (const files of [
    [first, second, third],
    [fourth, decrypt(1, [other, chosen]), decrypt(0, [chosen, other])],
  ]) {
    const sharedPoints = combinePartialDecryptions(files.map(parsePartialDecryption))
    expect(sharedPoints({ auditorKey, ephemeral: chosen })).toEqual(multiplyPoint(auditorKey, 1234n))
    expect(sharedPoints({ auditorKey, ephemeral: other })).toBeUndefined()
    expect(sharedPoints({ auditorKey: other, ephemeral: chosen })).toBeUndefined()
  }
})

test('two open nothing, even if one is counted twice', () => {
  expect(() => combinePartialDecryptions([first, second, decrypt(1)])).toThrow(
    refusal('BELOW_THRESHOLD', 'It takes 3 members to open a record, and only m1, m2 did.'),
  )
})

test('a wrong partial decryption names its member, and an altered file blames nobody', () => {
  const altered = { ...third, parts: [{ ...third.parts[0], point: second.parts[0].point }] }
  expect(() => combinePartialDecryptions([first, second, altered])).toThrow(
    refusal('COMMITTEE_MESSAGE_FORGED'),
  )
  const signed = { ...altered, signature: signDigest(seats[2], decryptionDigest(altered)) }
  expect(() => combinePartialDecryptions([first, second, signed])).toThrow(
    refusal('BAD_PARTIAL_DECRYPTION', 'm3 gave a partial decryption that fails its proof.'),
  )
})

test("a member uses neither another's share nor a point outside the subgroup", () => {
  expect(() => decryptPartially({ keys: seats[0], share: shares.m2, ephemerals: [chosen] })).toThrow(
    refusal('NOT_A_MEMBER', 'This is not the share of m1.'),
  )
  const plusOrderTwo = { x: FIELD_ORDER - chosen.x, y: FIELD_ORDER - chosen.y }
  expect(() => decrypt(0, [plusOrderTwo])).toThrow(
    refusal('COMMITTEE_FILE_INVALID', 'An ephemeral key is not a point of prime order.'),
  )
})
