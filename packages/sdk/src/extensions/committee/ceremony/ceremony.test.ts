import { describe, expect, test } from 'vitest'
import { cardsOf, makeCommittee, refusal, runCeremony, seats } from '../committee.fixture.js'
import { BASE, encodePoint, encodeScalar, hashToScalar, Scalar } from '../curve.js'
import { groupKey, parseGroup } from '../group.js'
import { parseMember } from '../member.js'
import { weightsAtZero } from '../polynomial.js'
import { advanceCeremony } from './advanceCeremony.js'
import { complain } from './complaint.js'
import { commitmentOf, commitToPolynomial, deal } from './dealing.js'
import { signMessage } from './message.js'
import { parsePlan, planKey, planReshare } from './plan.js'
import { Transcript } from './transcript.js'

const three = seats.slice(0, 3)
const [m1, m2, m3] = three
const plan = planKey({ members: cardsOf(three), threshold: 2 })

function keyFrom(shares) {
  const indexes = shares.map(([index]) => index)
  const weights = weightsAtZero(indexes)
  const secret = shares.reduce(
    (sum, [, share], i) => Scalar.create(sum + weights[i] * BigInt(share.secret)),
    0n,
  )
  return BASE.multiply(secret).toAffine()
}

function transcriptOf(ofPlan, messages) {
  const transcript = new Transcript(ofPlan)
  for (const message of messages) transcript.add(message)
  return transcript
}

/** m3 signs `changes[round](body)` in place of its honest message. */
const cheat = (changes) => (message, context) =>
  message.from === 'm3' && changes[message.round]
    ? signMessage(m3, message.plan, message.round, changes[message.round](message.body, context))
    : message

function expectBlame({ steps }, code, message) {
  for (const name of ['m1', 'm2']) expect(steps[name].error).toEqual(refusal(code, message))
}

describe('a 3-of-5 key', () => {
  const { group, shares, steps, messages } = makeCommittee(3, seats.slice(0, 5))
  const held = Object.values(shares).map((share, index) => [index, share])

  test('is the same for every member, and no message holds a share', () => {
    for (const step of Object.values(steps)) expect(step.group).toEqual(parseGroup(group))
    for (const [, { secret }] of held) expect(JSON.stringify(messages)).not.toContain(secret.slice(2))
  })

  test('follows from every three shares, and from no two', () => {
    for (let set = 0; set < 32; set++) {
      const chosen = held.filter(([index]) => (set >> index) & 1)
      if (chosen.length === 3) expect(keyFrom(chosen)).toEqual(groupKey(group))
      if (chosen.length === 2) expect(keyFrom(chosen)).not.toEqual(groupKey(group))
    }
  })

  test('survives a resharing, after which the old shares do not mix with the new', () => {
    const members = cardsOf([seats[5], ...seats.slice(1, 5)])
    const next = runCeremony(planReshare({ group, members, dealers: ['m2', 'm4', 'm5'] }), seats, { shares })
    const { m6, m2, m3 } = next.shares
    expect(groupKey(next.group)).toEqual(groupKey(group))
    expect(keyFrom([m6, m2, m3].map((share, index) => [index, share]))).toEqual(groupKey(group))
    expect(keyFrom([shares.m1, m2, m3].map((share, index) => [index, share]))).not.toEqual(groupKey(group))
    expect(next.steps.m1).toMatchObject({ status: 'done', share: undefined })
  })

  test('can be dealt by leaving members to a committee of another size', () => {
    const keys = [seats[4], seats[5]]
    const smaller = planReshare({ group, members: cardsOf(keys), threshold: 2, dealers: ['m1', 'm2', 'm5'] })
    const next = runCeremony(smaller, [...keys, m1, m2], { shares })
    expect(keyFrom([next.shares.m5, next.shares.m6].map((share, index) => [index, share]))).toEqual(
      groupKey(group),
    )
  })

  test('cannot be reshared by two', () => {
    const members = cardsOf(seats.slice(1))
    const valid = planReshare({ group, members })
    const byTwo = { ...valid, reshare: { group, dealers: ['m2', 'm3', 'm3'] } }
    expect(() => parsePlan(byTwo)).toThrow(
      refusal('BELOW_THRESHOLD', 'It takes 3 members to reshare, and the plan has 2.'),
    )
  })

  test('has a group file that cannot be altered', () => {
    expect(() => parseGroup({ ...group, polynomial: group.polynomial.with(0, encodePoint(BASE)) })).toThrow(
      refusal('COMMITTEE_FILE_INVALID', 'm1 has not endorsed this group.'),
    )
  })
})

describe('a ceremony names', () => {
  test('the dealer of a bad share, to everyone', () => {
    const tamper = cheat({ deal: (body) => ({ ...body, shares: body.shares.with(1, encodeScalar(5n)) }) })
    expectBlame(runCeremony(plan, three, { tamper }), 'BAD_SHARE', 'm3 dealt a bad share to m2.')
  })

  test('the author of a false complaint', () => {
    const tamper = (message, { session, messages }) => {
      if (message.from !== 'm3' || message.round !== 'confirm') return message
      const transcript = transcriptOf(plan, [...messages, ...session.sent])
      const body = complain(transcript, m3.member, m1.member, hashToScalar('decryption-key', session.seed))
      return signMessage(m3, message.plan, 'complaint', body)
    }
    expectBlame(
      runCeremony(plan, three, { tamper }),
      'COMMITTEE_MISCONDUCT',
      'm3 made a false complaint against m1.',
    )
  })

  test('a dealer who picks its polynomial after committing', () => {
    const tamper = cheat({
      deal: (_, { messages }) => deal(transcriptOf(plan, messages), m3.member, [7n, 8n], 9n),
    })
    const message = 'm3 revealed a polynomial other than the one it committed to.'
    expectBlame(runCeremony(plan, three, { tamper }), 'COMMITTEE_MISCONDUCT', message)
  })

  test.each([
    ['proof', 'ROGUE_KEY', 'm3 has not proved that it knows its part of the key.'],
    ['ephemeralProof', 'COMMITTEE_MISCONDUCT', 'm3 has not proved that its ephemeral key is its own.'],
  ])('a dealer with a wrong %s', (field, code, message) => {
    const tamper = cheat({
      deal: (body) => ({ ...body, [field]: field === 'proof' ? body.ephemeralProof : body.proof }),
    })
    expectBlame(runCeremony(plan, three, { tamper }), code, message)
  })

  test('a dealer who raises the threshold', () => {
    const tamper = cheat({
      deal: (body) => ({ ...body, polynomial: [...body.polynomial, encodePoint(BASE)] }),
    })
    expectBlame(
      runCeremony(plan, three, { tamper }),
      'COMMITTEE_MISCONDUCT',
      'm3 dealt for another threshold.',
    )
  })

  test('the sender of a point of small order', () => {
    const tamper = cheat({ commit: (body) => ({ ...body, encryptionKey: `0x01${'00'.repeat(31)}` }) })
    const message = 'm3 sent a malformed commit message (encryptionKey: expected a point of prime order).'
    expectBlame(runCeremony(plan, three, { tamper }), 'COMMITTEE_MISCONDUCT', message)
  })

  test('a witness who misquotes another', () => {
    const tamper = cheat({ deal: (body) => ({ ...body, seen: body.seen.with(0, body.seen[1]) }) })
    const message = 'm3 quoted a commit message that m1 never signed.'
    expectBlame(runCeremony(plan, three, { tamper }), 'COMMITTEE_MISCONDUCT', message)
  })

  test('a member who tells two others different things', () => {
    const start = (keys) => advanceCeremony({ plan, keys, messages: [] }).session
    const [first, second, oneFace, otherFace] = [m1, m2, m3, m3].map(start)
    const seenBySecond = advanceCeremony({
      plan,
      keys: m2,
      session: second,
      messages: [...first.sent, ...otherFace.sent],
    })
    const step = advanceCeremony({
      plan,
      keys: m1,
      session: first,
      messages: [...oneFace.sent, ...seenBySecond.session.sent],
    })
    expect(step.error).toEqual(refusal('COMMITTEE_EQUIVOCATION', 'm3 signed two different commit messages.'))
  })

  test('a message that its sender did not sign', () => {
    const [message] = advanceCeremony({ plan, keys: m2, messages: [] }).session.sent
    const step = advanceCeremony({ plan, keys: m1, messages: [{ ...message, from: 'm3' }] })
    expect(step.error).toEqual(
      refusal('COMMITTEE_MESSAGE_FORGED', 'A commit message names m3, who did not sign it.'),
    )
  })

  test('a resharing dealer who deals another secret', () => {
    const { group, shares } = makeCommittee(2, three)
    const again = planReshare({ group, members: cardsOf(three) })
    const { id } = new Transcript(again)
    const tamper = (message, { session, messages }) => {
      if (message.from !== 'm3') return message
      if (message.round === 'commit') {
        const commitment = commitmentOf(id, m3.member, commitToPolynomial([7n, 8n]))
        return signMessage(m3, id, 'commit', { ...message.body, commitment })
      }
      const transcript = transcriptOf(again, [...messages, session.sent[0]])
      return signMessage(m3, id, 'deal', deal(transcript, m3.member, [7n, 8n], 9n))
    }
    const outcome = runCeremony(again, three, { shares, tamper })
    expectBlame(outcome, 'BAD_SHARE', 'm3 dealt something other than its share of the key.')
  })

  test('whom it waits for, and reveals nothing meanwhile', () => {
    const { steps, messages } = runCeremony(plan, [m1, m2])
    expect(steps.m1).toMatchObject({ status: 'waiting', round: 'commit', waitingFor: ['m3'] })
    expect(messages.map(({ round }) => round)).toEqual(['commit', 'commit'])
  })
})

test('a member who is denied the last confirmation finishes from the group file', () => {
  const { steps, group, shares } = runCeremony(plan, three)
  const alone = { plan, keys: m1, session: JSON.parse(JSON.stringify(steps.m1.session)), messages: [] }
  expect(advanceCeremony(alone).status).toBe('waiting')
  expect(advanceCeremony({ ...alone, group })).toMatchObject({ status: 'done', share: shares.m1 })
  const unendorsed = { ...group, endorsements: group.endorsements.slice(0, 2) }
  expect(() => advanceCeremony({ ...alone, group: unendorsed })).toThrow(
    refusal('COMMITTEE_FILE_INVALID', 'm3 has not endorsed this group.'),
  )
})

test('a member who has lost its session does not sign a second commitment', () => {
  const messages = advanceCeremony({ plan, keys: m1, messages: [] }).session.sent
  expect(() => advanceCeremony({ plan, keys: m1, messages })).toThrow(refusal('NOT_A_MEMBER'))
})

test('a card is refused with a key that it has not proved, or a name that it has not signed', () => {
  expect(parseMember(m1.member)).toEqual(m1.member)
  expect(() => parseMember({ ...m1.member, blsKey: m2.member.blsKey })).toThrow(
    refusal('ROGUE_KEY', 'm1 has not proved possession of its BLS key.'),
  )
  expect(() => parseMember({ ...m1.member, name: 'm9' })).toThrow(
    refusal('ROGUE_KEY', 'm9 has not signed its card with its message key.'),
  )
})

test.each([
  [cardsOf(three), 1, '3 members cannot have a threshold of 1.'],
  [cardsOf(three), 4, '3 members cannot have a threshold of 4.'],
  [cardsOf([m1, m2, m1]), 2, 'm1 and m1 share a name or a key.'],
])('a plan is refused with case %#', (members, threshold, message) => {
  expect(() => planKey({ members, threshold })).toThrow(refusal('COMMITTEE_PLAN_INVALID', message))
})
