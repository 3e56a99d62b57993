import { allow } from '@sotto/sdk/compliance'
import { payrollActions } from '@sotto/sdk/payroll'
import { describe, expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { device, publicBalance, rowsOf, standInRelayer } from './device.fixture.js'

const world = useWorld()

/** Three rows in three tokens, so that each has an operation of its own and the proofs are small. They go one at a time. */
async function setUp() {
  const owner = device(world)
  const relayer = standInRelayer(world)
  const open = () => owner.open({ submitter: relayer }).extend(payrollActions)
  const payee = world.wallet()
  const tokens = [world.token, world.devnet.tokens.USD, `0x${'0'.repeat(40)}`]
  const lines = tokens.map((token, i) => [payee.getAddress({ index: i }), 10n + BigInt(i), '2026-12', token])
  const self = { sotto: open(), relayer, lines, owner, payee }
  for (const token of tokens) await self.sotto.deposit({ token, amount: 100n })
  self.plan = (file, options) => self.sotto.planPayroll({ rows: rowsOf(world, file), atOnce: 1, ...options })
  self.pay = async (file, options) => self.sotto.runPayroll({ payroll: await self.plan(file, options) })
  self.received = async () =>
    (await payee.getHistory()).map(({ amount }) => amount).sort((a, b) => Number(a - b))
  /** Pays one row, is killed, and starts again. It returns the lines that are still unpaid. */
  self.stop = async (options) => {
    const payroll = await self.plan(lines, options)
    const onPaid = () => void (owner.stepsLeft = 0)
    await expect(self.sotto.runPayroll({ payroll, onPaid })).rejects.toThrow('killed')
    self.sotto = open()
    return lines.filter((_, i) => !payroll.rows.find(({ row }) => row === i + 2).txHash)
  }
  return self
}

const ONCE = [10n, 11n, 12n]
const resaved = (lines) => lines.map(([to, amount, , token]) => [to, amount, 'Dec-26', token])

describe('a run that stopped', () => {
  test.each([undefined, ' DECEMBER '])('is finished by its file under the name %s', async (run) => {
    const it = await setUp()
    await it.stop({ run: 'December' })
    expect((await it.pay(it.lines, { run })).rows).toHaveLength(2)
    expect([await it.received(), (await it.plan(it.lines)).operations]).toEqual([ONCE, 0])
  })

  test('is not hidden by an earlier run of the same file that finished', async () => {
    const it = await setUp()
    await it.pay(it.lines)
    await it.stop({ run: 'January' })
    expect(await it.plan(it.lines)).toMatchObject({ run: 'January', operations: 2 })
  })

  test('is finished by a file of its unpaid rows, and the first file is then paid', async () => {
    const it = await setUp()
    await it.pay(await it.stop())
    expect((await it.pay(it.lines)).txHashes).toEqual([])
    expect(await it.received()).toEqual(ONCE)
  })

  test('is listed, and resumed with no file', async () => {
    const it = await setUp()
    await it.stop({ run: 'December' })
    const [{ id, ...run }] = await it.sotto.getPayrollRuns()
    expect(run).toMatchObject({ name: 'December', paid: 1, rows: 3, status: 'unfinished' })
    expect(await codeOf(it.sotto.planPayrollRun({ run: 'Jan' }))).toBe('PAYROLL_UNKNOWN')
    await it.sotto.runPayroll({ payroll: await it.sotto.planPayrollRun({ run: id.slice(0, 8) }) })
    expect([await it.received(), await it.sotto.getPayrollRuns()]).toMatchObject([
      ONCE,
      [{ id, paid: 3, status: 'finished' }],
    ])
  })

  test('refuses an overlapping file under any name, until it is called an edit, which replaces it', async () => {
    const it = await setUp()
    const unpaid = await it.stop({ run: 'December' })
    const edited = [...resaved(it.lines), [it.payee.getAddress({ index: 9 }), 13n, '', unpaid[0][3]]]
    for (const run of [undefined, 'December', 'Dec'])
      expect(await codeOf(it.plan(edited, { run }))).toBe('PAYROLL_OVERLAPS')
    const raised = edited.map(([to, amount, ...rest]) => [to, amount + 1n, ...rest])
    expect(await codeOf(it.plan(raised, { onlyUnpaid: true }))).toBe('PAYROLL_AMOUNTS_CHANGED')

    await it.pay(edited, { onlyUnpaid: true })
    expect((await it.plan(edited)).operations).toBe(0)
    expect(await codeOf(it.plan(it.lines, { run: 'December' }))).toBe('PAYROLL_OVERLAPS')
    expect(await it.received()).toEqual([...ONCE, 13n])
    expect(await it.sotto.getPayrollRuns()).toMatchObject([
      { paid: 4, status: 'finished' },
      { paid: 1, status: 'abandoned' },
    ])
  })

  test('and was replaced is paid once, under whatever name each later edit is run', async () => {
    const it = await setUp()
    const [changed] = await it.stop({ run: 'December' })
    const edited = it.lines.map((line) => (line === changed ? line.with(1, 20n) : line))
    const owed = edited.map(([, amount]) => amount).sort((a, b) => Number(a - b))
    await it.pay(edited, { onlyUnpaid: true })
    for (const run of [undefined, 'December'])
      expect((await it.plan(edited, { run, onlyUnpaid: true })).operations).toBe(0)
    expect((await it.sotto.planPayrollRun({ run: 'december' })).operations).toBe(0)

    const joiner = [it.payee.getAddress({ index: 9 }), 30n]
    expect(await codeOf(it.plan([...edited, joiner], { run: 'v2', onlyUnpaid: true }))).toBe(
      'PAYROLL_EDIT_UNCLEAR',
    )
    await it.pay([edited[0], joiner], { onlyUnpaid: true })
    await it.pay([...resaved(edited), joiner], { run: 'December', onlyUnpaid: true })
    expect(await it.received()).toEqual([...owed, 30n])
  })

  test('and was abandoned is not begun afresh under a new name', async () => {
    const it = await setUp()
    await it.stop({ run: 'December' })
    await it.sotto.abandonPayroll({ run: 'December' })
    expect(await codeOf(it.plan(it.lines, { run: 'retry' }))).toBe('PAYROLL_OVERLAPS')
    await it.pay(it.lines, { run: 'retry', onlyUnpaid: true })
    expect((await it.plan(resaved(it.lines), { run: 'December', onlyUnpaid: true })).operations).toBe(0)
    expect(await it.received()).toEqual(ONCE)
  })

  test('and was abandoned is not paid twice after its rest was paid from another file', async () => {
    const it = await setUp()
    const unpaid = await it.stop()
    const [{ id }] = await it.sotto.getPayrollRuns()
    expect(await it.sotto.abandonPayroll({ run: id })).toMatchObject({
      status: 'abandoned',
      paid: 1,
      underWay: 0,
    })
    await it.pay(unpaid)
    expect((await it.pay(it.lines)).txHashes).toEqual([])
    expect(await it.received()).toEqual(ONCE)
  })

  test('and was finished from another file has neither paid again by an edit', async () => {
    const it = await setUp()
    const unpaid = await it.stop()
    await it.sotto.abandonPayroll({ run: (await it.sotto.getPayrollRuns())[0].id })
    await it.pay(unpaid)
    await it.pay([...it.lines, [it.payee.getAddress({ index: 9 }), 13n]], { onlyUnpaid: true })
    expect(await it.received()).toEqual([...ONCE, 13n])
  })

  test('and was replaced is not revived by a review from before, nor by its file on another device', async () => {
    const it = await setUp()
    await it.stop({ run: 'December' })
    const payroll = await it.plan(it.lines)
    await it.pay(resaved(it.lines), { onlyUnpaid: true })
    expect(await codeOf(it.sotto.runPayroll({ payroll }))).toBe('PLAN_STALE')
    it.sotto = world.wallet({ words: it.owner.words }).extend(payrollActions)
    expect(await codeOf(it.plan(it.lines, { run: 'December' }))).toBe('PAYROLL_OVERLAPS')
    expect(await it.received()).toEqual(ONCE)
  })

  test('in mid-submission counts the funds that it has reserved, and takes no edit until that has ended', async () => {
    const it = await setUp()
    const file = [[it.lines[0][0], 100n]]
    it.relayer.lose = 'request'
    await expect(it.pay(file)).rejects.toThrow('lost')
    it.relayer.lose = undefined
    expect(await it.sotto.getPayrollRuns()).toMatchObject([{ paid: 0, underWay: 1 }])
    expect((await it.plan(file)).totals).toMatchObject([{ amount: 100n, shortfall: 0n }])
    expect(await codeOf(it.plan(resaved(file), { onlyUnpaid: true }))).toBe('PAYROLL_UNDER_WAY')
    await it.pay(file)
    expect(await it.received()).toEqual([100n])
  })
})

test('an edit of a paid file is refused whatever its name and memos, on another device too', async () => {
  const it = await setUp()
  await it.pay(it.lines, { source: 'december.csv' })
  const edited = [...resaved(it.lines), [it.payee.getAddress({ index: 9 }), 13n]]
  await expect(it.plan(edited, { source: 'december (1).csv' })).rejects.toMatchObject({
    code: 'PAYROLL_OVERLAPS',
    facts: { rows: [2, 3, 4] },
  })
  expect((await it.plan(edited, { run: 'January' })).operations).toBe(3)
  expect(await it.plan(edited, { accept: ['PAYROLL_OVERLAPS'] })).toMatchObject({
    operations: 3,
    warnings: [{ severity: 'grave' }],
  })

  it.sotto = world.wallet({ words: it.owner.words }).extend(payrollActions)
  expect(await codeOf(it.plan(edited))).toBe('PAYROLL_OVERLAPS')
  await it.pay(edited, { onlyUnpaid: true })
  expect(await it.received()).toEqual([...ONCE, 13n])
})

test('an edit is refused where it is unclear, changes every amount, or adds what an edit has added', async () => {
  const it = await setUp()
  const [a, b] = it.lines
  const edit = (file, run) => codeOf(it.plan(file, { run, onlyUnpaid: true }))
  await it.pay([a, b], { run: 'nov' })
  await it.pay([a], { run: 'dec' })
  expect(await edit([a, b])).toBe('PAYROLL_EDIT_UNCLEAR')
  expect(await edit([a.with(1, 15n)], 'dec')).toBe('PAYROLL_AMOUNTS_CHANGED')
  await it.pay([a, b], { run: 'dec', onlyUnpaid: true })
  expect(await edit([a, b, b], 'dec')).toBe('PAYROLL_AMOUNTS_CHANGED')
  expect(await it.received()).toEqual([10n, 10n, 11n, 11n])
})

test('a row that another device paid stays paid when one edit drops it and the next brings it back', async () => {
  const it = await setUp()
  await it.pay(it.lines)
  it.sotto = world.wallet({ words: it.owner.words }).extend(payrollActions)
  const [d, e] = [13n, 14n].map((amount) => [it.payee.getAddress({ index: Number(amount) }), amount])
  await it.pay([...it.lines, d], { onlyUnpaid: true })
  await it.pay([...it.lines.slice(1), d, e], { onlyUnpaid: true })
  expect((await it.plan([...it.lines, d, e], { onlyUnpaid: true })).operations).toBe(0)
})

test('of two versions of a file that were both reviewed, the second is stale', async () => {
  const it = await setUp()
  const [first, second] = [await it.plan(it.lines.slice(0, 1)), await it.plan(resaved(it.lines.slice(0, 1)))]
  await it.sotto.runPayroll({ payroll: first })
  expect(await codeOf(it.sotto.runPayroll({ payroll: second }))).toBe('PLAN_STALE')
})

test('a program that leaves rows out of a planned payroll pays only the others', async () => {
  const it = await setUp()
  const payroll = await it.plan(it.lines)
  await it.sotto.runPayroll({
    payroll: { ...payroll, rows: payroll.rows.filter(({ amount }) => amount === 11n) },
  })
  expect(await it.received()).toEqual([11n])
})

test('two workers on one run each report only what they sent', async () => {
  const it = await setUp()
  const payrolls = [await it.plan(it.lines), await it.plan(it.lines)]
  const results = await Promise.all(payrolls.map((payroll) => it.sotto.runPayroll({ payroll })))
  expect(results.flatMap(({ txHashes }) => txHashes).sort()).toEqual(
    (await it.payee.getHistory()).map(({ txHash }) => txHash).sort(),
  )
})

test('a run stops when it is abandoned, and with `capFees` when the fees rise', async () => {
  const it = await setUp()
  it.relayer.fee = 4n
  const payroll = await it.plan(it.lines)
  it.relayer.fee = 6n
  expect(await codeOf(it.sotto.runPayroll({ payroll, capFees: true }))).toBe('PLAN_STALE')
  const onPaid = () => it.sotto.abandonPayroll({ run: payroll.id })
  expect(await codeOf(it.sotto.runPayroll({ payroll, onPaid }))).toBe('PAYROLL_ABANDONED')
  expect(await it.received()).toHaveLength(1)
})

test('a payee whom the token bars is named by row when the payroll is planned', async () => {
  const { client, accounts } = world.devnet
  const { address: token, abi } = await deployContract(client, 'OddToken')
  await client.writeContract({
    address: token,
    abi,
    functionName: 'mint',
    args: [client.account.address, 100n],
  })
  await client.writeContract({ address: token, abi, functionName: 'setBlocked', args: [accounts[6].address] })
  const sotto = world.wallet().extend(payrollActions)
  await sotto.deposit({ token, amount: 100n })
  const rows = rowsOf(
    world,
    [5, 6].map((i) => [accounts[i].address, 10n, '', token]),
  )
  await expect(sotto.planPayroll({ rows, allowPublic: true })).rejects.toMatchObject({
    facts: { problems: [{ row: 3, code: 'CONTRACT_REVERTED' }] },
  })
  await sotto.runPayroll({ payroll: await sotto.planPayroll({ rows: rows.slice(0, 1) }), allowPublic: true })
  expect(await publicBalance(world, accounts[5].address, token)).toBe(10n)
})

test("rows that pass the sender's limit only together are paid apart, once, though the limit changes", async () => {
  const { token } = world.devnet.bond
  const [sotto, payee] = [world.wallet().extend(payrollActions), world.wallet()]
  await allow(sotto, { token, address: sotto.getAddress(), limit: 100n })
  await allow(sotto, { token, address: payee.getAddress() })
  await sotto.deposit({ token, amount: 500n })
  const rowsFor = (amounts) =>
    rowsOf(
      world,
      amounts.map((amount) => [payee.getAddress(), amount, '', token]),
    )
  await expect(sotto.planPayroll({ rows: rowsFor([60n, 101n]) })).rejects.toMatchObject({
    facts: { problems: [{ row: 3, code: 'NOT_ALLOWED' }] },
  })

  const rows = rowsFor([60n, 60n])
  const payroll = await sotto.planPayroll({ rows })
  expect(payroll.operations).toBe(2)
  await expect(
    sotto.runPayroll({ payroll, onPaid: () => Promise.reject(new Error('stopped')) }),
  ).rejects.toThrow('stopped')
  await allow(sotto, { token, address: sotto.getAddress(), limit: 1000n })
  const restored = world.wallet({ words: sotto.words }).extend(payrollActions)
  await restored.runPayroll({ payroll: await restored.planPayroll({ rows }) })
  expect((await payee.getBalance({ token })).available).toBe(120n)
})
