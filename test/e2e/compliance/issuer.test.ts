import { createSottoClient, memoryStore } from '@sotto/sdk'
import { policyEngineAbi, testSanctionsOracleAbi, testTokenAbi } from '@sotto/sdk/abis'
import * as policy from '@sotto/sdk/compliance'
import { expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { type Holder, openMarket, refusalOf } from './market.fixture.js'

const { devnet, issuer, holder, newToken } = await openMarket()
const { client, vault, accounts } = devnet
const auditorKey = policy.createAuditorKeys(7n).publicKey
const keys = (count: number) => Array.from({ length: count }, (_, i) => policy.formatOwnerKey(BigInt(i + 1)))
const newIssuer = (more = {}) => createSottoClient({ client, vault, ...more })

async function verdict(token: `0x${string}`, from: Holder, to: Holder, amount = 10n) {
  const answer = await from.checkPrivateTransferAllowed({ token, to: to.address, amount })
  return answer.allowed ? 'allowed' : `${answer.party} ${answer.rule}`
}

test('each change to an allowlist reaches a wallet that knows only the chain', async () => {
  const token = await newToken({ auditorKey })
  const [payer, payee] = [holder(), holder()]
  const expiry = (await client.getBlock()).timestamp + 86_400n
  expect(await verdict(token, payer, payee)).toBe('sender not-listed')
  await policy.setTier(issuer, { token, name: 'Retail', limit: 10n })
  await policy.allow(issuer, { token, address: payer.address, tier: 'retail', expiry })
  await policy.issue(issuer, { token, to: payer.address, amount: 100n, mint: true })
  expect(await verdict(token, payer, payee)).toBe('recipient not-listed')
  await policy.allow(issuer, { token, address: payee.address })
  expect([await verdict(token, payer, payee), await verdict(token, payer, payee, 11n)]).toEqual([
    'allowed',
    'sender limit',
  ])

  await policy.freeze(issuer, { token, address: payer.address })
  expect(await verdict(token, payer, payee)).toBe('sender frozen')
  expect(await refusalOf(policy.redeem(payer, { token, amount: 1n }))).toBe('NOT_ALLOWED')
  expect(await refusalOf(policy.allow(issuer, { token, address: payer.address }))).toBe('HOLDER_FROZEN')

  // Each of these issuers starts with nothing saved.
  await policy.setTier(newIssuer(), { token, name: 'retail', limit: 20n })
  await policy.thaw(newIssuer(), { token, address: payer.address })
  expect(await policy.getHolder(issuer, { token, address: payer.address })).toEqual({
    ownerKey: payer.ownerKey,
    status: 'allowed',
    tier: 'retail',
    limit: 20n,
    expiry,
  })
  await payer.transfer({ token, to: payee.address, amount: 20n })

  await policy.allow(issuer, { token, address: payee.address, expiry: expiry - 86_400n })
  expect(await verdict(token, payer, payee)).toBe('recipient expired')
  await policy.deny(issuer, { token, address: payee.address })
  expect(await verdict(token, payer, payee)).toBe('recipient not-listed')
})

test('a denylist admits everyone but the denied, and heals when they are allowed again', async () => {
  const token = await newToken({ auditorKey, list: 'denylist' })
  const [payer, payee, denied] = [holder(), holder(), holder()]
  const { listRoot } = await policy.describePolicy(issuer, { token })
  await policy.issue(issuer, { token, to: payer.address, amount: 100n, mint: true })
  await policy.deny(issuer, { token, address: denied.address })
  expect(await policy.getList(issuer, { token })).toMatchObject({
    kind: 'denylist',
    holders: [{ ownerKey: denied.ownerKey, status: 'denied' }],
  })
  expect(await verdict(token, payer, denied)).toBe('recipient not-listed')
  await payer.transfer({ token, to: payee.address, amount: 10n })
  await policy.allow(issuer, { token, address: denied.address })
  expect((await policy.describePolicy(issuer, { token })).listRoot).toBe(listRoot)
})

test('issues into a note and redeems from one, and mints nothing for a stranger to the list', async () => {
  const token = await newToken({ auditorKey })
  const investor = holder()
  const supply = () => client.readContract({ address: token, abi: testTokenAbi, functionName: 'totalSupply' })
  const issue = () => policy.issue(issuer, { token, to: investor.address, amount: 100n, mint: true })
  expect([await refusalOf(issue()), await supply()]).toEqual(['NOT_ALLOWED', 0n])
  await policy.allow(issuer, { token, address: investor.address })
  await issue()
  await policy.redeem(investor, { token, amount: 30n })
  await policy.burn(issuer, { token, amount: 30n })
  expect([(await investor.getBalance({ token })).available, await supply()]).toEqual([70n, 70n])
})

test("a sanctions oracle stops a deposit and a withdrawal by the rule's name", async () => {
  const token = await newToken({})
  const { address: oracle } = await deployContract(client, 'TestSanctionsOracle')
  const sanction = (index: number, sanctioned: boolean) =>
    client.writeContract({
      address: oracle,
      abi: testSanctionsOracleAbi,
      functionName: 'setSanctioned',
      args: [accounts[index]!.address, sanctioned],
    })
  expect(
    await refusalOf(policy.addDoorRule(issuer, { token, rule: { kind: 'sanctions', oracle: token } })),
  ).toBe('INVALID_ARGUMENT')
  await policy.addDoorRule(issuer, { token, rule: { kind: 'sanctions', oracle } })
  const wallet = holder()
  const issue = () => policy.issue(issuer, { token, to: wallet.address, amount: 100n, mint: true })
  const withdraw = () => wallet.withdraw({ token, to: accounts[6]!.address, amount: 10n })
  await issue()
  await sanction(0, true)
  await sanction(6, true)
  await expect(issue()).rejects.toMatchObject({
    code: 'RULE_REFUSED',
    message: expect.stringContaining('sanctions'),
  })
  await expect(withdraw()).rejects.toMatchObject({
    code: 'RULE_REFUSED',
    message: expect.stringContaining('sanctions'),
  })
  await policy.removeDoorRule(issuer, { token, rule: 'sanctions' })
  await withdraw()
})

test('a long import spans transactions, resumes where it stopped, and later changes publish one leaf', async () => {
  const token = await newToken({ auditorKey })
  const store = memoryStore()
  const importer = newIssuer({ store })
  const edits = keys(1100).map((address) => ({ action: 'allow', address }) as const)
  const plan = await policy.planListUpdate(importer, { token, edits })
  expect(plan.transactions.map(({ leaves }) => leaves)).toEqual([875, 225])
  expect(plan.transactions[0].data.length / 2).toBeLessThan(90_000)
  await policy.sendListPlan(importer, { ...plan, transactions: plan.transactions.slice(0, 1) })
  expect(await policy.updateList(importer, { token, edits })).toMatchObject({ changed: 225 })
  expect(await policy.updateList(importer, { token, edits })).toMatchObject({ changed: 0, txHash: null })

  const steps: string[] = []
  const onProgress = ({ message }: { message: string }) => steps.push(message)
  const one = await policy.planListUpdate(newIssuer({ store }), {
    token,
    edits: [{ action: 'freeze', address: edits[7]!.address }],
    onProgress,
  })
  expect(one.transactions).toMatchObject([{ leaves: 1, immediate: true }])
  expect(steps).not.toContain("Hashing the policy's list")
})

test('two editors at once lose nothing', async () => {
  const token = await newToken({ auditorKey })
  await Promise.all(keys(2).map((address) => policy.allow(newIssuer(), { token, address })))
  expect((await policy.getList(issuer, { token })).holders).toHaveLength(2)
})

test('a reorganisation takes an entry and its tier away again', async () => {
  const token = await newToken({ auditorKey })
  const id = await client.snapshot()
  await policy.updateList(issuer, {
    token,
    edits: [
      { action: 'tier', name: 'a', limit: 1n },
      { action: 'allow', address: keys(1)[0]!, tier: 'a' },
    ],
  })
  expect((await policy.getList(issuer, { token })).holders).toHaveLength(1)
  await client.revert({ id })
  await client.mine({ blocks: 3 })
  expect(await policy.getList(issuer, { token })).toMatchObject({ tiers: [], holders: [] })
})

test('a root that its leaves do not lead to is refused, until it is repaired', async () => {
  const token = await newToken({ auditorKey })
  await policy.allow(issuer, { token, address: keys(1) })
  const { engine, listRoot } = await policy.describePolicy(issuer, { token })
  await client.writeContract({
    address: engine,
    abi: policyEngineAbi,
    functionName: 'updateList',
    args: [listRoot, 5n, '0x', false],
  })
  expect(await refusalOf(policy.allow(issuer, { token, address: keys(2) }))).toBe('LIST_ROOT_MISMATCH')
  await expect(verdict(token, holder(), holder())).rejects.toMatchObject({
    hint: expect.stringContaining('policy repair'),
  })
  await policy.updateList(issuer, { token, edits: [], repair: true })
  expect((await policy.describePolicy(issuer, { token })).listRoot).toBe(listRoot)
})

test("an issuer that is not the vault's admin deploys, the admin binds, and only the issuer edits", async () => {
  const { address: token } = await deployContract(client, 'TestToken', ['Fund', 'FUND', 2])
  const other = createSottoClient({ client: accounts[2]!.client, vault })
  const { engine, txHash } = await policy.createPolicy(other, { token, auditorKey })
  const allow = (as: typeof other) => refusalOf(policy.allow(as, { token, address: keys(1) }))
  expect([txHash, await allow(other)]).toEqual([undefined, 'NOT_REGULATED'])
  const bind = (as: typeof other, change = {}) =>
    refusalOf(policy.bindPolicy(as, { token, engine, regulated: true, ...change }))
  expect(await bind(other)).toBe('NotRoleHolder')
  expect(await bind(issuer, { token: devnet.tokens.GOLD })).toBe('WRONG_ENGINE')
  expect(await bind(issuer, { regulated: false })).toBe('WRONG_ENGINE')
  expect(await bind(issuer)).toBe('accepted')
  expect([await allow(issuer), await allow(other)]).toEqual(['NOT_ISSUER', 'accepted'])
  expect(await refusalOf(policy.createPolicy(issuer, { token, auditorKey }))).toBe('ALREADY_REGULATED')
})
