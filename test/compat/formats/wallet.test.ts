import { readFileSync } from 'node:fs'
import { audit, formatOwnerKey, getList, ownerKeyOfHolder, readListFile } from '@sotto/sdk/compliance'
import { getPolicy } from '@sotto/sdk/internal'
import { planPayroll, readPayoutFile } from '@sotto/sdk/payroll'
import { decodePage } from '@sotto/sdk/relayer/wire'
import { getSwapStatus, parseSwap } from '@sotto/sdk/settlement'
import { toHex } from 'viem'
import { describe, expect, test } from 'vitest'
import { openTarget } from '../../../packages/cli/src/commands/policy/target.js'
import { loadSide } from '../../../packages/sdk/src/extensions/settlement/swap/ownSide.js'
import { openPorts } from '../../../packages/sdk/src/ports/openPorts.js'
import { provedKey } from '../../../packages/sdk/src/wallet/journal.js'
import { withRows } from '../../../packages/sdk/src/wallet/withRows.js'
import { answerWithoutLogs, clientOf, walletOf } from './chain.fixture.js'
import { openHome, openNetwork, openStored } from './home.fixture.js'
import { ACCOUNT, AUDITOR_SECRET, KEYS, PAYEE, PAYER, PUBLIC_PAYEE } from './parties.fixture.js'
import { ASSETS, contracts, INVOICE, LATER, pathOf, refusal, textOf, tokens } from './set.fixture.js'

const { USD, GOLD, ART, BOND } = ASSETS
const EXPENSES = `${'Expenses. '.repeat(30)}End`
const invoice = { to: PAYEE, from: PAYER, memo: 'Invoice 17 ☕', document: INVOICE }
const toLink = { to: expect.stringMatching(/^sotto1/), data: expect.stringMatching(/^0x6c6e6b/) }

/** The story of the set, oldest first. */
const HISTORY = {
  payer: [
    ['deposit', USD, 100_000_000n, { to: PAYER, from: ACCOUNT, memo: 'Float' }],
    ['deposit', GOLD, 2n * 10n ** 18n, { to: PAYER, from: ACCOUNT }],
    ['send', USD, 25_000_000n, invoice],
    ['withdraw', GOLD, 5n * 10n ** 17n, { to: PUBLIC_PAYEE }],
    ['fee', GOLD, 837_394_073_088_000n, { to: '0x70997970C51812dc3A010C7d01b50e0d17dc79C8' }],
    ['send', USD, 250_000n, { to: PAYEE, memo: EXPENSES }],
    ['send', USD, 7_000_000n, { to: PAYEE, memo: 'March' }],
    ['send', GOLD, 1_000_000n, { to: PAYEE, memo: 'Bonus' }],
    ['deposit', BOND, 10_000n, { to: PAYER, from: ACCOUNT }],
    ['send', BOND, 1250n, { to: PAYEE }],
    ['send', USD, 3_000_000n, { ...toLink, memo: 'Gift' }],
    ['send', USD, 2_000_000n, toLink],
    ['withdraw', USD, 6_000_000n, { to: contracts.Escrow }],
  ],
  payee: [
    ['deposit', ART, 1n, { to: PAYEE, from: ACCOUNT }],
    ['receive', USD, 25_000_000n, invoice],
    ['receive', USD, 250_000n, { to: PAYEE, memo: EXPENSES }],
    ['receive', USD, 7_000_000n, { to: PAYEE, memo: 'March' }],
    ['receive', GOLD, 1_000_000n, { to: PAYEE, memo: 'Bonus' }],
    ['receive', BOND, 1250n, { to: PAYEE }],
  ],
}

const contentsOf = async (wallet) => ({ history: await wallet.getHistory(), ...(await wallet.getNotes()) })

const pageOf = (name) => readFileSync(pathOf(`relayer/${name}.page`))

async function imported() {
  const wallet = walletOf(KEYS.payer, { client: clientOf(answerWithoutLogs) })
  await wallet.importState(textOf('state-export.json'))
  return wallet
}

describe('notes and ciphertexts on the chain', () => {
  test.each(['payer', 'payee'])("give the %s's whole history", async (party) => {
    const history = (await walletOf(KEYS[party]).getHistory()).toReversed()
    expect(
      history.map(({ kind, asset, amount, to, from, memo, document, data }) => [
        kind,
        asset,
        amount,
        { to, from, memo, document, data },
      ]),
    ).toEqual(HISTORY[party])
  })

  test('give the auditor the whole ledger', async () => {
    const [payer, payee] = [PAYER, PAYEE].map((address) => formatOwnerKey(ownerKeyOfHolder(address)))
    expect(await audit(walletOf(), { token: tokens.BOND, auditorSecrets: [AUDITOR_SECRET] })).toMatchObject({
      entries: [
        { kind: 'deposit', from: ACCOUNT, to: payer, amount: 10_000n },
        { kind: 'transfer', from: payer, to: payee, amount: 1250n },
      ],
      reconciled: true,
    })
  })
})

test("an indexer's pages give what the chain does, and a later page is refused", async () => {
  const source = {
    name: 'pages',
    records: () => [decodePage(pageOf('records'))],
    listUpdates: () => [decodePage(pageOf('list'))],
  }
  const wallet = walletOf(KEYS.payee, { client: clientOf(answerWithoutLogs), source })
  expect(await contentsOf(wallet)).toEqual(await contentsOf(walletOf(KEYS.payee)))
  expect((await getPolicy(wallet, { token: tokens.BOND })).list.entries()).toHaveLength(66)
  expect(() => decodePage(pageOf('records').with(0, 2))).toThrow(LATER)
})

describe.each([
  ['a LevelDB store', () => openStored('payer')],
  ['an exported state', imported],
])('%s', (_, open) => {
  test('holds what the chain gives, and what only the wallet knew', async () => {
    const wallet = await open()
    expect(await contentsOf(wallet)).toEqual(await contentsOf(walletOf(KEYS.payer)))
    expect((await getPolicy(wallet, { token: tokens.BOND })).list.entries()).toHaveLength(66)

    const operations = (await wallet.getOperations()).toReversed()
    expect(operations.map(({ status, asset, amount }) => [status, asset, amount])).toEqual([
      ['settled', USD, 25_000_000n],
      ['settled', GOLD, 500_837_394_073_088_000n],
      ['settled', USD, 7_250_000n],
      ['settled', GOLD, 1_000_000n],
      ['settled', BOND, 1250n],
      ['settled', USD, 3_000_000n],
      ['settled', USD, 2_000_000n],
      ['settled', USD, 6_000_000n],
      ['pending', USD, 10_000_000n],
      ['pending', BOND, 3000n],
      ['pending', GOLD, 251_669_133_876_376_000n],
    ])
    expect(await wallet.getBalances()).toEqual([
      { ...USD, available: 0n, pending: 46_750_000n, reserved: 10_000_000n },
      { ...GOLD, available: 0n, pending: 1_247_493_472_049_536_000n, reserved: 251_669_133_876_376_000n },
      { ...BOND, available: 0n, pending: 5750n, reserved: 3000n },
    ])
    const proved = await withRows(await openPorts(wallet), (rows) => rows.get(provedKey(operations[1].id)))
    expect(proved.payouts[0]).toEqual({
      asset: 2n,
      amount: 5n * 10n ** 17n,
      recipient: PUBLIC_PAYEE,
    })

    const swap = parseSwap(textOf('swap/ready.json'))
    expect((await getSwapStatus(wallet, { swap })).state).toBe('ready')
    expect(await loadSide(wallet, swap.terms)).toMatchObject({
      signed: true,
      duties: { 0: { draft: { id: operations[8].id }, part: { body: swap.parts[0].body } } },
    })
  })

  test('keeps a payroll from being paid twice', async () => {
    const wallet = await open()
    const resolveToken = () => ({ token: tokens.USD, decimals: 6 })
    const { rows } = await readPayoutFile(textOf('payroll/march.csv'), { resolveToken })
    const march = { run: 'march', source: 'march.csv' }
    expect((await planPayroll(wallet, { ...march, rows })).operations).toBe(0)
    await expect(planPayroll(wallet, { ...march, rows: rows.slice(1) })).rejects.toThrow(
      refusal('PAYROLL_OVERLAPS', 'An earlier version of this file has already paid row 3'),
    )

    // This run was interrupted after its first operation.
    const bonuses = [USD, GOLD].map((token, i) => ({
      row: i + 1,
      to: { address: PAYEE },
      token,
      amount: 1_000_000n,
      memo: 'Bonus',
    }))
    const april = await planPayroll(wallet, { run: 'april', rows: bonuses })
    expect(april.rows.filter(({ txHash }) => !txHash)).toMatchObject([{ token: tokens.USD }])
    await expect(planPayroll(wallet, { run: 'april', rows: bonuses.slice(1) })).rejects.toThrow(
      refusal('PAYROLL_OVERLAPS', 'An unfinished run of another file or name has already paid'),
    )
  })
})

test('the command finds the store of a wallet with no birthday', async () => {
  expect(await contentsOf(await openStored('payee'))).toEqual(await contentsOf(walletOf(KEYS.payee)))
})

test("an issuer's saved list holds every holder, with its terms", async () => {
  const session = openHome()
  await openNetwork(session)
  const { context, parameters } = await openTarget(session, { token: 'BOND' })
  const { rows } = readListFile(textOf('policy/import.csv'), { decimals: 2 })
  const allowed = (address) => ({
    ownerKey: toHex(ownerKeyOfHolder(address), { size: 32 }),
    status: 'allowed',
  })
  expect(await getList(context, parameters)).toEqual({
    kind: 'allowlist',
    tiers: [{ name: 'retail', limit: 100_000n }],
    holders: [
      allowed(PAYER),
      { ...allowed(PAYEE), tier: 'retail', limit: 100_000n, expiry: 4_102_444_799n },
      ...rows.map(({ address }) => allowed(address)),
    ],
  })
})

test('refuses a later store and a later export', async () => {
  const stored = await openStored('payee')
  await stored.store.exclusive(async (database) => {
    expect([...(await database.get('version'))]).toEqual([1])
    await database.put('version', Uint8Array.of(2))
  })
  await expect(stored.sync()).rejects.toThrow(LATER)
  const later = textOf('state-export.json').replace('"version":1', '"version":2')
  await expect(walletOf(KEYS.payer).importState(later)).rejects.toThrow(LATER)
})
