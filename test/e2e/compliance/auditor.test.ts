import { auditEphemeral, decryptAudit, multiplyPoint } from '@sotto/protocol/internal'
import { createSottoClient, memoryStore, rpcSource, type Source } from '@sotto/sdk'
import { testTokenAbi } from '@sotto/sdk/abis'
import {
  allow,
  audit,
  createAuditorKeys,
  entriesToCsv,
  getAuditTrail,
  issue,
  rotateAuditor,
  sealedRecordsOf,
} from '@sotto/sdk/compliance'
import { parseEther } from 'viem'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { openMarket, refusalOf } from './market.fixture.js'

const DAY = 86_400

const { devnet, issuer, holder, newToken } = await openMarket()
const { client, vault, accounts } = devnet
const { token, auditorSecret: firstKey } = devnet.bond
const [second, other] = [createAuditorKeys(2n), createAuditorKeys(3n)]
const otherToken = await newToken({ auditorKey: other.publicKey, list: 'denylist' })
const [payer, payee] = [holder(), holder()]
const auditorSecrets = [second.secretKey, firstKey]
const exit = accounts[5]!.address

const summary = ({ entries }: Awaited<ReturnType<typeof audit>>) =>
  entries.map(({ kind, amount }) => `${kind} ${amount}`)

beforeAll(async () => {
  await allow(issuer, { token, address: [payer.address, payee.address] })
  await issue(issuer, { token, to: payer.address, amount: 1000n })
  await issue(issuer, { token: otherToken, to: payer.address, amount: 9n, mint: true })
  await payer.transfer({ token, to: payee.address, amount: 300n })
  await payer.transfer({ token: otherToken, to: payee.address, amount: 4n })
  await rotateAuditor(issuer, { token, auditorKey: second.publicKey })
  await payer.transfer({ token, to: payee.address, amount: 200n })
  await client.increaseTime({ seconds: 2 * DAY })
  await client.mine({ blocks: 1 })
  await payee.withdraw({ token, to: exit, amount: 450n })
})

test('reads every entry and balance across epochs, and they add up to what the vault holds', async () => {
  const report = await audit(issuer, { token, auditorSecrets })
  expect(report).toMatchObject({
    entries: [
      { kind: 'deposit', from: accounts[0]!.address, to: payer.ownerKey, amount: 1000n },
      { kind: 'transfer', from: payer.ownerKey, to: payee.ownerKey, amount: 300n },
      { kind: 'transfer', from: payer.ownerKey, to: payee.ownerKey, amount: 200n },
      { kind: 'withdrawal', from: payee.ownerKey, to: exit, amount: 450n },
    ],
    balances: [
      { ownerKey: payer.ownerKey, amount: 500n },
      { ownerKey: payee.ownerKey, amount: 50n },
    ],
    reconciliation: [{ ledger: 550n, owed: 550n, held: 550n, ok: true }],
    reconciled: true,
  })
})

test("each key reads its own epoch's records, and says what it could not read", async () => {
  const early = await audit(issuer, { token, auditorSecrets: [firstKey] })
  expect(summary(early)).toEqual(['deposit 1000', 'transfer 300'])
  expect(early).toMatchObject({ unread: [{ epoch: 2 }, { epoch: 2 }], reconciled: false })
  const late = await audit(issuer, { token, auditorSecrets: [second.secretKey] })
  expect(summary(late)).toEqual(['deposit 1000', 'transfer 200', 'withdrawal 450'])
  expect(late).toMatchObject({ unread: [{ epoch: 1 }], reconciled: false })
})

test("one asset's auditor reads no other asset", async () => {
  expect(summary(await audit(issuer, { token: otherToken, auditorSecrets: [other.secretKey] }))).toEqual([
    'deposit 9',
    'transfer 4',
  ])
  expect(await refusalOf(audit(issuer, { token: otherToken, auditorSecrets }))).toBe('WRONG_AUDITOR_KEY')
  expect(await refusalOf(audit(issuer, { token: devnet.tokens.USD, auditorSecrets }))).toBe('NOT_REGULATED')
  const [record] = sealedRecordsOf(await getAuditTrail(issuer, { token: otherToken }))
  expect(() => decryptAudit(record!.words, { secretKey: firstKey })).toThrow(
    expect.objectContaining({ code: 'AUDIT_UNREADABLE' }),
  )
})

test('opens records through an injected shared point, with no key', async () => {
  const report = await audit(issuer, {
    token,
    sharedPoints: ({ words, epoch }) =>
      multiplyPoint(auditEphemeral(words), epoch === 1 ? firstKey : second.secretKey),
  })
  expect(report).toEqual(await audit(issuer, { token, auditorSecrets }))
})

test('filters by party and by date, and flags from the whole ledger', async () => {
  const read = async (filter: object) => summary(await audit(issuer, { token, auditorSecrets, ...filter }))
  const yesterday = Number((await client.getBlock()).timestamp) - DAY
  expect(await read({ address: payer.address })).toEqual(['deposit 1000', 'transfer 300', 'transfer 200'])
  expect(await read({ address: exit.toLowerCase() })).toEqual(['withdrawal 450'])
  expect(await read({ since: yesterday })).toEqual(['withdrawal 450'])
  expect(await read({ until: yesterday, address: payee.ownerKey })).toEqual(['transfer 300', 'transfer 200'])

  const thresholds = { amount: 300n, rolling: { total: 499n, seconds: DAY } }
  const report = await audit(issuer, { token, auditorSecrets, address: payee.address, thresholds })
  expect(report.entries.map(({ flags }) => flags)).toEqual([
    [],
    [
      { rule: 'rolling-sent', total: 500n },
      { rule: 'rolling-received', total: 500n },
    ],
    [{ rule: 'amount', total: 450n }],
  ])
})

test("a token's symbol cannot become a formula in the CSV", async () => {
  const csv = entriesToCsv(await audit(issuer, { token, auditorSecrets }), { symbol: '=cmd()', decimals: 2 })
  expect(csv.split('\r\n')[2]).toContain(`,transfer,${payer.ownerKey},${payee.ownerKey},3,'=cmd(),`)
})

test('a source that withholds the last record is not believed', async () => {
  const truthful = rpcSource({ client })
  const source: Source = {
    ...truthful,
    async *records(range) {
      for await (const page of truthful.records(range)) yield { ...page, events: page.events.slice(0, -1) }
    },
  }
  const auditor = createSottoClient({ client, vault, source })
  expect(summary(await audit(auditor, { token, auditorSecrets }))).toContain('withdrawal 450')
  expect(
    await refusalOf(
      audit({ ...auditor, store: memoryStore(), sources: [source] }, { token, auditorSecrets }),
    ),
  ).toBe('SOURCE_INCOMPLETE')
})

test('reports a vault that holds less than it owes', async () => {
  const id = await client.snapshot()
  onTestFinished(() => client.revert({ id }))
  await client.impersonateAccount({ address: vault })
  await client.setBalance({ address: vault, value: parseEther('1') })
  await client.writeContract({
    account: vault,
    address: token,
    abi: testTokenAbi,
    functionName: 'burn',
    args: [1n],
  })
  const report = await audit(issuer, { token, auditorSecrets })
  expect(report).toMatchObject({
    reconciliation: [{ ledger: 550n, owed: 550n, held: 549n, ok: false }],
    reconciled: false,
  })
})
