import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import * as committee from '@sotto/sdk/committee'
import { folderStore, getAuditorWraps, openDocument, readRecord } from '@sotto/sdk/documents'
import { expect, test } from 'vitest'
import { readFile } from '../../../packages/cli/src/commands/committee/files.js'
import { jsonFiles, openSeat } from '../../../packages/cli/src/commands/committee/seat.js'
import { readSharedPoints, writeShares } from '../../../packages/cli/src/commands/committee/shares.js'
import { Transcript } from '../../../packages/sdk/src/extensions/committee/ceremony/transcript.js'
import { proposalDigest } from '../../../packages/sdk/src/extensions/committee/chain/proposal.js'
import { openHome } from './home.fixture.js'
import { copyOf, jsonOf, makeLater, pathOf, refusal, textOf } from './set.fixture.js'

/** Each reader gives back the whole of its file. */
function read(name, parse) {
  const value = readFile(pathOf(`committee/${name}`), parse)
  expect(value).toEqual(jsonOf(`committee/${name}`))
  return value
}

const messagesOf = (ceremony) =>
  readdirSync(pathOf(`committee/${ceremony}/messages`)).map((name) =>
    read(`${ceremony}/messages/${name}`, committee.parseMessage),
  )

const group = () => read('first/group.json', committee.parseGroup)

test("a member's home gives its keys, a finished ceremony's outcome, and an unfinished one's session", async () => {
  const seat = await openSeat(openHome())
  const { keys } = seat
  expect(group().members).toEqual(['a', 'b'].map((name) => read(`${name}.json`, committee.parseMember)))
  expect(committee.memberFingerprint(keys.member)).toBe(committee.memberFingerprint(group().members[0]))

  const [first, second] = ['first', 'second'].map((name) => read(`${name}/plan.json`, committee.parsePlan))
  expect(seat.outcomeOf(committee.planFingerprint(first))).toEqual(group())

  const session = seat.sessionOf(committee.planFingerprint(second))
  expect(session.sent).toEqual(messagesOf('second'))
  // With its messages forgotten, the session's seed must make the same commitments again.
  const step = committee.advanceCeremony({
    plan: second,
    keys,
    session: { ...session, sent: [] },
    messages: [],
  })
  expect(step).toMatchObject({
    status: 'waiting',
    waitingFor: ['b'],
    session: { sent: [{ body: session.sent[0].body }] },
  })
})

test("a ceremony's messages are all still authentic", () => {
  const transcript = new Transcript(read('first/plan.json', committee.parsePlan))
  for (const message of messagesOf('first')) transcript.add(message)
  expect(['commit', 'deal', 'confirm'].flatMap((round) => transcript.missing(round))).toEqual([])
})

test("one member's share and another's partial decryption open a document", async () => {
  const session = openHome()
  const seat = await openSeat(session)
  const location = { store: folderStore(pathOf('documents/store')), hash: textOf('committee/document.txt') }
  const ephemerals = (await getAuditorWraps(location)).map(({ ephemeral }) => ephemeral)
  const own = join(session.home, 'a.shares.json')
  writeShares(own, [
    committee.decryptPartially({ keys: seat.keys, share: seat.shareOf(group()), ephemerals }),
  ])
  const sharedPoints = readSharedPoints([own, pathOf('committee/b.shares.json')])
  expect(await readRecord(await openDocument({ ...location, keys: { sharedPoints } }))).toEqual({
    due: '25.00',
  })

  const later = join(copyOf('committee'), 'b.shares.json')
  for (const path of [later, ...jsonFiles(join(session.home, 'committee/shares'))]) makeLater(path)
  expect(() => readSharedPoints([own, later])).toThrow(refusal('FILE_VERSION', 'has version 2'))
  expect(() => seat.shares()).toThrow(refusal('FILE_VERSION', 'has version 2'))
})

test('an approval still signs its proposal', () => {
  const message = proposalDigest(read('proposal.json', committee.parseProposal))
  const { signature } = read('approval.json', committee.parseApproval)
  expect(committee.bls.verify({ publicKey: group().members[1].blsKey, message, signature })).toBe(true)
})
