import { addressAt, keysFromSeed } from '@sotto/protocol'
import { createSottoClient } from '@sotto/sdk'
import { policyEngineAbi } from '@sotto/sdk/abis'
import {
  approveProposal,
  createProposal,
  deployCommittee,
  getCommittee,
  groupFingerprint,
  groupKey,
  handOverPolicy,
  runScheduledCall,
  submitProposal,
} from '@sotto/sdk/committee'
import { describePolicy, getHolder } from '@sotto/sdk/compliance'
import { startDevnet, startLocalChain } from '@sotto/sdk/testing'
import { encodeFunctionData } from 'viem'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import {
  makeCommittee,
  refusal,
  seats,
} from '../../../packages/sdk/src/extensions/committee/committee.fixture.js'

const [m1, m2, , outsider] = seats
const { group } = makeCommittee(2, seats.slice(0, 3))
const [holder, other, admitted] = [1, 2, 3].map((n) => addressAt(keysFromSeed(new Uint8Array(64).fill(n))))

const devnet = await startDevnet()
afterAll(() => devnet.stop())
const { client, vault } = devnet
const { token, engine } = devnet.bond
const sotto = createSottoClient({ client, vault })
const { committee } = await deployCommittee(client, { group })

beforeAll(async () => {
  await handOverPolicy(client, { engine, committee })
  await decide({ type: 'adopt', engine })
})

const allowing = (address) => ({ type: 'list', token, edits: [{ action: 'allow', address, limit: 500n }] })
const sign = (proposal, keys) => approveProposal(sotto, { proposal, keys })

async function decide(action) {
  const proposal = await createProposal(sotto, { committee, action })
  return submitProposal(client, { proposal, approvals: [await sign(proposal, m1), await sign(proposal, m2)] })
}

test('the contract records the group, and the policy follows it', async () => {
  const state = await getCommittee(client, { committee })
  expect(state).toMatchObject({
    epoch: 1,
    threshold: 2,
    key: groupKey(group),
    fingerprint: groupFingerprint(group),
  })
  expect(state.members.map(({ blsKey }) => blsKey)).toEqual(group.members.map(({ blsKey }) => blsKey))
  const policy = await describePolicy(sotto, { token })
  expect(policy).toMatchObject({ issuer: committee, listUpdater: committee })
  expect(policy.auditors.at(-1).publicKey).toEqual(groupKey(group))
})

test('a member does not sign a call that hides behind another action, or is for another chain', async () => {
  const proposal = await createProposal(sotto, { committee, action: allowing(holder) })
  const { data } = await createProposal(sotto, { committee, action: allowing(other) })
  await expect(sign({ ...proposal, data }, m1)).rejects.toEqual(refusal('PROPOSAL_REFUSED'))
  await expect(sign({ ...proposal, chainId: 1 }, m1)).rejects.toEqual(
    refusal('PROPOSAL_REFUSED', 'The proposal is for chain 1, and this is chain 31337.'),
  )
  await expect(sign(proposal, outsider)).rejects.toEqual(refusal('NOT_A_MEMBER'))
})

test('a signature on another proposal names its member, and one member does not count twice', async () => {
  const proposal = await createProposal(sotto, { committee, action: allowing(admitted) })
  const good = await sign(proposal, m1)
  const stray = await sign(await createProposal(sotto, { committee, action: allowing(other) }), m2)
  await expect(submitProposal(client, { proposal, approvals: [good, stray] })).rejects.toEqual(
    refusal('COMMITTEE_SIGNATURE_INVALID', 'The signature of m2 is not over this proposal.'),
  )
  await expect(
    submitProposal(client, { proposal, approvals: [good, { ...good, from: 'm2' }] }),
  ).rejects.toEqual(refusal('BELOW_THRESHOLD'))
  await submitProposal(client, { proposal, approvals: [good, await sign(proposal, m2)] })
  expect(await getHolder(sotto, { token, address: admitted })).toMatchObject({
    status: 'allowed',
    limit: 500n,
  })
})

test("the contract's refusals come back by name", async () => {
  await expect(decide({ type: 'cancelKey' })).rejects.toEqual(
    refusal('COMMITTEE_CALL_REFUSED', 'No such key or call is pending.'),
  )
  const members = group.members.with(1, { ...m2.member, possession: m1.member.possession })
  await expect(deployCommittee(client, { group: { ...group, members } })).rejects.toEqual(
    refusal('ROGUE_KEY', 'Member 1 has not proved possession of its BLS key.'),
  )
})

test('any other call to the policy runs after a day', async () => {
  const data = encodeFunctionData({ abi: policyEngineAbi, functionName: 'setGracePeriod', args: [60] })
  await decide({ type: 'scheduleCall', target: engine, data })
  expect((await getCommittee(client, { committee })).scheduledCalls).toMatchObject([{ target: engine, data }])
  const run = () => runScheduledCall(client, { committee, target: engine, data })
  await expect(run()).rejects.toEqual(
    refusal('COMMITTEE_CALL_REFUSED', expect.stringContaining('not over until')),
  )
  await client.increaseTime({ seconds: 86_400 })
  await client.mine({ blocks: 1 })
  await run()
  expect((await describePolicy(sotto, { token })).gracePeriod).toBe(60)
})

test('on a chain without EIP-2537, deployment says so and sends nothing', async () => {
  const old = await startLocalChain({ anvilArgs: ['--hardfork', 'cancun'] })
  onTestFinished(old.stop)
  await expect(deployCommittee(old.client, { group })).rejects.toEqual(refusal('BLS_PRECOMPILES_MISSING'))
  expect(await old.client.getBlockNumber()).toBe(0n)
})
