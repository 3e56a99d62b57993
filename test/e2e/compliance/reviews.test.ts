import { planSpend } from '@sotto/sdk'
import { testTokenAbi } from '@sotto/sdk/abis'
import * as policy from '@sotto/sdk/compliance'
import { expect, test } from 'vitest'
import { openMarket, refusalOf } from './market.fixture.js'

const { devnet, issuer, holder, newToken } = await openMarket()
const { client } = devnet
const auditorKey = policy.createAuditorKeys(7n).publicKey
const [relayer, friend, stranger] = [5, 6, 7].map((index) => devnet.accounts[index]!.address)
const key = (index: number) => policy.formatOwnerKey(BigInt(index))
const codesOf = (plan: policy.DoorPlan) => plan.warnings.map(({ code }) => code)

test('a door plan says whom it shuts out, can admit the relayer, and takes effect once', async () => {
  const token = await newToken({ auditorKey })
  const plan = (change, more = {}) =>
    policy.planDoorChange(issuer, { token, change, relayers: [relayer], ...more })
  const allowlist = (accounts) => ({ action: 'add', rule: { kind: 'allowlist', accounts }, onDeposit: false })
  expect(await refusalOf(plan(allowlist([]), { admitRelayers: true }))).toBe('EMPTY_ALLOWLIST')
  const shutting = await plan(allowlist([friend]))
  expect(shutting).toMatchObject({
    shutsOut: 'Nobody but 1 account can receive a withdrawal.',
    canAdmitRelayers: true,
  })
  expect(codesOf(shutting)).toEqual(['ISSUER_SHUT_OUT', 'RELAYER_SHUT_OUT'])
  expect(codesOf(await plan({ action: 'default', allowed: false }))).toContain('DOOR_SHUT')

  const admitting = await plan(allowlist([friend]), { admitRelayers: true })
  expect(codesOf(admitting)).toEqual(['ISSUER_SHUT_OUT'])
  const [first, second] = await Promise.all(
    [admitting, admitting].map((each) => policy.sendDoorPlan(issuer, each)),
  )
  expect(second).toEqual({ rule: first.rule, txHash: null, txHashes: [] })
  expect(await policy.getDoorRules(issuer, { token })).toMatchObject([
    { kind: 'allowlist', accounts: [friend, relayer] },
  ])
  expect(await refusalOf(policy.sendDoorPlan(issuer, shutting))).toBe('DOOR_RULES_CHANGED')
  expect(await refusalOf(plan(allowlist([relayer, friend])))).toBe('DUPLICATE_DOOR_RULE')

  expect(await plan({ action: 'list', rule: 'allowlist', accounts: [friend] })).toMatchObject({
    transactions: 0,
  })
  const unlisting = await plan({ action: 'unlist', rule: 'allowlist', accounts: [friend, stranger] })
  expect(unlisting.change).toMatchObject({ accounts: [friend] })
  await policy.sendDoorPlan(issuer, unlisting)
  expect(await policy.getDoorRules(issuer, { token })).toMatchObject([{ accounts: [relayer] }])
})

test("a list's review puts the harmful rows first, names a bad row, and is sent once", async () => {
  const token = await newToken({ auditorKey })
  await policy.allow(issuer, { token, address: [key(1), key(2), key(3)] })
  const edits = [
    { action: 'allow', address: key(4) },
    { action: 'allow', address: key(1) },
    { action: 'allow', address: key(5), expiry: 1_000_000_000n },
    { action: 'allow', address: key(2), limit: 5n },
    { action: 'deny', address: key(3) },
  ] as const
  const { plan, changes } = await policy.reviewListUpdate(issuer, { token, edits })
  expect(changes.map(({ place, effect }) => `${place} ${effect}`)).toEqual([
    '4 denied',
    '2 expired',
    '3 tightened',
    '0 allowed',
  ])
  const sent = await Promise.all([plan, plan].map((each) => policy.sendListPlan(issuer, each)))
  expect(sent.map(({ txHashes }) => txHashes.length)).toEqual([1, 0])

  const { rows } = policy.readListFile(`address,tier\n${key(1)},\n${key(2)},gold`, { decimals: 2 })
  await expect(policy.reviewListUpdate(issuer, { token, edits: rows })).rejects.toMatchObject({
    code: 'UNKNOWN_TIER',
    message: expect.stringMatching(/^Row 3: /),
  })
})

test('an issuance that was cut off after its mint, or is repeated under its key, mints once', async () => {
  const token = await newToken({})
  const supply = () => client.readContract({ address: token, abi: testTokenAbi, functionName: 'totalSupply' })
  const issuance = { token, to: holder().address, amount: 100n, mint: true }
  const onProgress = ({ message }) => expect(message).not.toBe('Depositing')
  await expect(policy.issue(issuer, { ...issuance, onProgress })).rejects.toThrow('The tokens were minted')
  expect(await policy.issue(issuer, issuance)).toMatchObject({ credited: 100n })
  expect(await supply()).toBe(100n)

  const keyed = { ...issuance, idempotencyKey: 'tranche 2' }
  const [first, second] = await Promise.all([policy.issue(issuer, keyed), policy.issue(issuer, keyed)])
  expect([second.txHash, await supply()]).toEqual([first.txHash, 200n])
  expect(await refusalOf(policy.issue(issuer, { ...keyed, amount: 1n }))).toBe('IDEMPOTENCY_CONFLICT')
})

test('someone who sent all, and cannot cover the fee, is not advised to send all', async () => {
  const token = await newToken({})
  const wallet = holder()
  await policy.issue(issuer, { token, to: wallet.address, amount: 5n, mint: true })
  const submitter = { quote: async () => ({ fee: { amount: 7n, to: holder().address } }) }
  const hintOf = (amount) =>
    planSpend({ ...wallet, submitter }, { token, payments: [{ to: wallet.address, amount }] }).catch(
      ({ hint }) => hint,
    )
  expect(await hintOf(1n)).toContain('"all"')
  expect(await hintOf('all')).toBe(
    'Deposit more, or pay the network fee from an account instead of through a relayer.',
  )
})
