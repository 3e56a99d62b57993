import { memoryStore, SottoError } from '@sotto/sdk'
import { allow } from '@sotto/sdk/compliance'
import { payrollActions } from '@sotto/sdk/payroll'
import { assert, expect, test } from 'vitest'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { rowsOf, standInRelayer } from '../plans/device.fixture.js'
import { amountsOf, countingRows, receivedBy, sentBy, sumTo, valuesOf } from './busy.fixture.js'

const world = useWorld()
const idempotencyKey = 'December'

/** Three operations, the last of one row. */
const ROWS = 29

test('a payroll splits once, sends its operations in one transaction, and has said so beforehand', async () => {
  const [sotto, payee] = [(await world.funded([1000n])).extend(payrollActions), world.wallet()]
  const rows = countingRows(world, payee, ROWS)
  const payroll = await sotto.planPayroll({
    rows: rowsOf(
      world,
      rows.map(({ to, amount }) => [to, amount]),
    ),
  })
  expect(payroll).toMatchObject({ operations: 3, transactions: 2, rounds: 2 })

  const [before, told] = [await sentBy(world.devnet), []]
  const { txHashes } = await sotto.runPayroll({ payroll, onProgress: (progress) => told.push(progress) })
  expect([(await sentBy(world.devnet)) - before, txHashes.length]).toEqual([2, 1])
  expect([await receivedBy(payee), await valuesOf(sotto)]).toEqual([amountsOf(rows), [1000n - sumTo(ROWS)]])
  expect(told.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/^Paid 0 of 29 rows, about \d+ /),
  )
  expect(told.at(-1)).toMatchObject({ message: 'Paid 29 of 29 rows', done: 29, total: 29 })
})

test("through a relayer it costs what was planned, and outlasts a rise of the relayer's fee", async () => {
  const [relayer, payee] = [standInRelayer(world, 40n), world.wallet()]
  const sotto = await world.funded([1000n], { submitter: relayer })
  const rows = countingRows(world, payee, ROWS)
  const { totals, work } = await sotto.planPayments({ rows })
  expect([totals[0].fees, work]).toEqual([160n, { transactions: 4, rounds: 2, proofs: 4 }])
  const onProgress = ({ step }) => step === 'submit' && Object.assign(relayer, { fee: 48n })
  await sotto.pay({ rows, idempotencyKey, onProgress, maxFees: [{ token: world.token, amount: 200n }] })
  expect([await receivedBy(payee), relayer.held.length]).toEqual([amountsOf(rows), 4])
  expect(await world.available(sotto)).toBe(1000n - sumTo(ROWS) - 40n - 3n * 48n)
})

test('a wallet that cannot afford a split pays one operation after another, and an empty one is told the full cost', async () => {
  const [submitter, payee] = [standInRelayer(world, 5n), world.wallet()]
  const rows = countingRows(world, payee, ROWS)
  const { totals } = await world.wallet({ submitter }).planPayments({ rows })
  expect(totals).toMatchObject([{ fees: 20n, shortfall: sumTo(ROWS) + 20n }])

  const sotto = await world.funded([sumTo(ROWS) + 15n], { submitter })
  expect(await sotto.planPayments({ rows })).toMatchObject({
    totals: [{ fees: 15n, shortfall: 0n }],
    work: { rounds: 3 },
  })
  await sotto.pay({ rows, idempotencyKey })
  expect([await receivedBy(payee), await valuesOf(sotto)]).toEqual([amountsOf(rows), []])
})

test('another device pays each operation from the same note, so those that a relayer still holds cannot land too', async () => {
  const [relayer, payee] = [standInRelayer(world), world.wallet()]
  const first = await world.funded([1000n], { submitter: relayer })
  // Equal amounts, so that only its earmark says which note is whose.
  const rows = countingRows(world, payee, 42).map((row) => ({ ...row, amount: 2n }))
  const keeping = {
    ...relayer,
    submit: async ({ operation }) =>
      relayer.held.push(operation) > 1 ? { id: 'kept' } : { txHash: await relayer.send(operation) },
    status: async () => ({ state: 'pending' }),
  }
  const stop = new AbortController()
  const paying = world
    .wallet({ words: first.words, submitter: keeping })
    .pay({ rows, idempotencyKey, signal: stop.signal })
  await expect.poll(() => relayer.held.length, { timeout: 300_000 }).toBe(4)
  stop.abort()
  expect(await codeOf(paying)).toBe('ABORTED')

  // With a note of the very size beside them, and one operation at a time, the second device would choose otherwise.
  const second = world.wallet({ words: first.words })
  await second.deposit({ token: world.token, amount: 28n })
  const reached = new Error('reached')
  await expect(
    second.pay({ rows, idempotencyKey, atOnce: 1, onPaid: () => Promise.reject(reached) }),
  ).rejects.toBe(reached)
  await expect(relayer.send(relayer.held[1])).rejects.toThrow('AlreadySpent')
  await relayer.send(relayer.held[3])
  await second.pay({ rows, idempotencyKey })
  await expect(relayer.send(relayer.held[2])).rejects.toThrow('AlreadySpent')
  expect(await world.available(payee)).toBe(84n)
})

test('notes that a fee has outgrown are topped up, and stay the first that their operations spend', async () => {
  const [relayer, payee] = [standInRelayer(world, 3n), world.wallet()]
  const first = await world.funded([1000n])
  const rows = countingRows(world, payee, ROWS)
  const steps = new Set()
  const onProgress = ({ step }) => steps.add(step).has('wait') && step === 'prove' && assert.fail('stopped')
  await expect(first.pay({ rows, idempotencyKey, onProgress })).rejects.toThrow('stopped')
  const made = (await first.getNotes()).notes.slice(0, 3).map(({ nullifier }) => nullifier)

  const second = world.wallet({ words: first.words, store: first.store, submitter: relayer })
  expect(await second.planPayments({ rows, idempotencyKey })).toMatchObject({
    totals: [{ fees: 12n }],
    work: { rounds: 2 },
  })
  await second.pay({ rows, idempotencyKey })
  expect(relayer.held.slice(1).map(({ joinsplits }) => joinsplits[0].nullifiers[0])).toEqual(made)
  expect(await receivedBy(payee)).toEqual(amountsOf(rows))
})

test('a run that is abandoned while it proves sends no more', async () => {
  const [sotto, payee] = [(await world.funded([1000n])).extend(payrollActions), world.wallet()]
  const lines = countingRows(world, payee, ROWS).map(({ to, amount }) => [to, amount])
  const payroll = await sotto.planPayroll({ rows: rowsOf(world, lines) })
  async function sign(unsigned) {
    if (unsigned.drafts[0].outputs[0].role === 'payment') await sotto.abandonPayroll({ run: payroll.id })
    return sotto.signer.sign(unsigned)
  }
  const signing = world
    .wallet({ words: sotto.words, store: sotto.store, signer: { sign } })
    .extend(payrollActions)
  expect(await codeOf(signing.runPayroll({ payroll }))).toBe('PAYROLL_ABANDONED')
  expect([await receivedBy(payee), await world.available(sotto)]).toEqual([[], 1000n])
})

test('a split that a relayer keeps refusing ends the run', async () => {
  const expired = new SottoError({ code: 'OPERATION_EXPIRED', message: 'Too late.', hint: '' })
  const submitter = { quote: async () => ({}), submit: () => Promise.reject(expired) }
  const sotto = await world.funded([1000n], { submitter })
  expect(await codeOf(sotto.pay({ rows: countingRows(world, sotto, ROWS), idempotencyKey }))).toBe(
    'OPERATION_EXPIRED',
  )
  expect(await world.available(sotto)).toBe(1000n)
})

test('a run that was begun one operation at a time, with one lost on its way, fans out for the rest', async () => {
  const [relayer, store, payee] = [standInRelayer(world), memoryStore(), world.wallet()]
  const { words } = await world.funded([2000n])
  const rows = countingRows(world, payee, 43)
  relayer.lose = 'request'
  await expect(
    world.wallet({ words, store, submitter: relayer }).pay({ rows, idempotencyKey, atOnce: 1 }),
  ).rejects.toThrow('lost')
  const before = await sentBy(world.devnet)
  await world.wallet({ words, store }).pay({ rows, idempotencyKey })
  expect([await receivedBy(payee), (await sentBy(world.devnet)) - before]).toEqual([amountsOf(rows), 3])
})

test("a regulated token is merged and split at its holder's address, and each operation keeps within the limit", async () => {
  const { token } = world.devnet.bond
  const [sotto, payee] = [world.wallet(), world.wallet()]
  const to = sotto.getAddress({ index: 3 })
  await allow(sotto, { token, address: to, limit: 100n })
  await allow(sotto, { token, address: payee.getAddress() })
  await sotto.deposit({ token, recipients: [70n, 70n, 70n].map((amount) => ({ to, amount })) })
  const rows = [61n, 62n, 63n].map((amount) => ({ token, to: payee.getAddress(), amount }))
  expect((await sotto.planPayments({ rows })).work).toEqual({ transactions: 3, rounds: 3, proofs: 5 })
  const before = await sentBy(world.devnet)
  await sotto.pay({ rows, idempotencyKey })
  expect([await receivedBy(payee), (await sentBy(world.devnet)) - before]).toEqual([amountsOf(rows), 3])
  expect((await sotto.getNotes()).notes).toMatchObject([{ value: 24n, address: to }])
})

test('refuses a count of operations at once that is out of range', async () => {
  const rows = countingRows(world, world.wallet(), 1)
  for (const atOnce of [0, 1.5, 1025])
    expect(await codeOf(world.wallet().pay({ rows, idempotencyKey, atOnce }))).toBe('INVALID_ARGUMENT')
})
