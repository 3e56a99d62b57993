// A careless person repeats, double-submits, reloads, renames, edits, cancels and loses answers, at any step of any plan.
import { NATIVE, tryCatch } from '@sotto/sdk'
import { payrollActions } from '@sotto/sdk/payroll'
import { settlementActions } from '@sotto/sdk/settlement'
import fc from 'fast-check'
import { getAddress, keccak256, toHex } from 'viem'
import { expect, test } from 'vitest'
import { useWorld } from '../../support/world.fixture.js'
import { device, publicBalance, rowsOf, SENDS, standInRelayer } from './device.fixture.js'

const world = useWorld()
const SEED = Number(process.env.SEED ?? 1)
const RUNS = Number(process.env.RUNS ?? 3)
const AMOUNT = 7n
const WAIT = { timeout: 60_000 }

const attempt = fc.record({
  fault: fc.constantFrom('kill', 'kill', 'request', 'answer'),
  /** After how many uses of its node and its store the program is killed. */
  at: fc.nat(100),
  isDouble: fc.boolean(),
  /** Otherwise the same plan is tried again. */
  plansAgain: fc.boolean(),
  edit: fc.constantFrom('none', 'no name', 'capitals', 'memos', 'paid rows'),
  next: fc.constantFrom('nothing', 'nothing', 'cancel', 'late arrival'),
})
const script = fc.record({
  isRelayed: fc.boolean(),
  attempts: fc.array(attempt, { minLength: 2, maxLength: 3 }),
})

const executed = (sotto, plan) => sotto.executePlan({ plan, ...WAIT })
const receivedBy = async (wallet) => (await wallet.getHistory()).filter(({ direction }) => direction === 'in')
const total = (entries) => entries.reduce((sum, { amount }) => sum + amount, 0n)

/** Each gives how to plan and execute, and what its payees hold, as `[{ amount, txHash? }]` for each. */
const KINDS = {
  send: (payee) => ({
    plan: (sotto) =>
      sotto.planSpend({ token: world.token, payments: [{ to: payee.getAddress(), amount: AMOUNT }] }),
  }),
  withdrawal(payee) {
    const to = getAddress(keccak256(toHex(payee.words)).slice(0, 42))
    return {
      plan: (sotto) => sotto.planSpend({ token: world.token, payouts: [{ to, amount: AMOUNT }] }),
      holdings: async () => [[{ amount: await publicBalance(world, to) }]],
    }
  },
  deposit: (payee) => ({
    plan: (sotto) => sotto.planDeposit({ token: NATIVE, amount: AMOUNT, to: payee.getAddress() }),
  }),
  async request(payee) {
    const { link } = await payee
      .extend(settlementActions)
      .createPaymentRequest({ token: world.token, amount: AMOUNT })
    return { plan: (sotto) => sotto.planRequestPayment({ link }) }
  },
  link: (_, payer) => ({
    plan: (sotto) => sotto.planClaimLink({ token: world.token, amount: AMOUNT }),
    execute: (sotto, plan) => sotto.executeClaimLink({ plan, ...WAIT }),
    holdings: async () => [await payer.getClaimLinks()],
  }),
  async claim(payee, payer) {
    const { link } = await payer.createClaimLink({ token: world.token, amount: AMOUNT })
    return {
      plan: (sotto) => sotto.planClaim({ link, to: payee.getAddress() }),
      execute: (sotto, plan) => sotto.executeClaim({ link, plan, ...WAIT }),
    }
  },
  payroll(payee) {
    const lines = [world.token, NATIVE].map((token, i) => [
      payee.getAddress({ index: i }),
      AMOUNT,
      '2026-12',
      token,
    ])
    const holdings = async () => {
      const entries = await receivedBy(payee)
      return lines.map(([address]) => entries.filter(({ to }) => to === address))
    }
    return {
      holdings,
      async plan(sotto, edit) {
        const paid = edit === 'paid rows' ? await holdings() : []
        const unpaid = lines.filter((_, i) => !paid[i]?.length)
        const file = (unpaid.length > 0 ? unpaid : lines).map(([to, amount, memo, token]) => [
          to,
          amount,
          edit === 'memos' ? 'Dec-26' : memo,
          token,
        ])
        const asked = {
          rows: rowsOf(world, file),
          run: { 'no name': '', capitals: 'DECEMBER' }[edit] ?? 'December',
        }
        const planned = await tryCatch(sotto.planPayroll(asked))
        if (planned.ok) return planned.value
        if (planned.error.code !== 'PAYROLL_OVERLAPS') throw planned.error
        return sotto.planPayroll({ ...asked, onlyUnpaid: true })
      },
      async execute(sotto, payroll) {
        await sotto.runPayroll({ payroll, ...WAIT })
        return { amount: AMOUNT, hashes: payroll.rows.map(({ txHash }) => txHash) }
      },
    }
  },
}

/** The commonest way to pay twice, which no seed may leave out. */
const LOST_ANSWER = { isRelayed: false, attempts: [{ fault: 'answer' }, { plansAgain: true, edit: 'memos' }] }

async function play(kind, { isRelayed, attempts }) {
  const owner = device(world)
  const relayer = standInRelayer(world)
  const open = () =>
    owner
      .open({ submitter: isRelayed ? relayer : undefined })
      .extend(payrollActions)
      .extend(settlementActions)
  const [payer, payee] = [world.wallet({ words: owner.words }).extend(settlementActions), world.wallet()]
  for (const token of [world.token, NATIVE])
    await payer.deposit({ token, recipients: [50n, 40n].map((amount) => ({ amount })) })
  const {
    plan: planOf,
    execute = executed,
    holdings = async () => [await receivedBy(payee)],
  } = await KINDS[kind](payee, payer)

  // Whatever was lost on its way may turn up at any later time.
  const late = []
  async function deliverLate() {
    for (const send of [
      ...late.splice(0),
      ...relayer.held.splice(0).map((operation) => () => relayer.send(operation)),
    ])
      await send().catch(() => {})
    await world.devnet.client.mine({ blocks: 1 })
  }
  const expectHeld = async (check) => {
    for (const entries of await holdings()) check(expect(total(entries)))
  }

  let plan
  let isTold = false
  for (const { fault, at, isDouble, plansAgain, edit, next } of [...attempts, { plansAgain: true }]) {
    const sotto = open()
    Object.assign(owner, { meddle: undefined })
    relayer.lose = undefined
    if (!plan || plansAgain) {
      let planned = await tryCatch(planOf(sotto, edit))
      if (!fault && planned.error?.code === 'PAYROLL_UNDER_WAY') {
        await deliverLate()
        planned = await tryCatch(planOf(sotto, edit))
      }
      if (!planned.ok)
        expect(planned.error.code).toMatch(fault ? /^(LINK_CLAIMED|PAYROLL_UNDER_WAY)$/ : /^LINK_CLAIMED$/)
      if (
        planned.error?.code === 'LINK_CLAIMED' ||
        planned.value?.warnings.some(({ code }) => code === 'REQUEST_PAID')
      )
        isTold = true
      if (isTold) break
      if (!planned.ok) continue
      plan = planned.value
    }
    relayer.lose = fault
    if (fault === 'kill') owner.stepsLeft = at
    else if (fault)
      owner.meddle = async (call, forward) => {
        if (!SENDS.test(call.method)) return call.method === 'eth_getTransactionByHash' ? null : forward()
        if (fault === 'answer') await forward()
        else late.push(forward)
        throw new Error('The connection was lost.')
      }
    const results = await Promise.all(
      (isDouble ? [plan, structuredClone(plan)] : [plan]).map((each) => tryCatch(execute(sotto, each))),
    )
    await expectHeld((held) => held.toBeLessThanOrEqual(AMOUNT))
    if (!fault) expect(results[0].error).toBeUndefined()

    const onChain = (await holdings()).flat().map(({ txHash }) => txHash)
    for (const { value } of results.filter(({ ok }) => ok)) {
      isTold = true
      expect(value.amount).toBe(AMOUNT)
      if (kind !== 'withdrawal')
        expect(onChain).toEqual(expect.arrayContaining(value.hashes ?? [value.txHash]))
    }
    if (isTold) break

    Object.assign(owner, { meddle: undefined })
    relayer.lose = undefined
    if (next === 'late arrival') await deliverLate()
    if (next !== 'cancel') continue
    const reopened = open()
    const [before, live] = [
      await holdings(),
      (await reopened.getOperations()).filter(
        ({ status, mayStillLand }) => status === 'pending' || mayStillLand,
      ),
    ]
    for (const { id } of live.slice(0, 1)) await reopened.cancelOperation({ id, ...WAIT })
    if (kind === 'deposit' || kind === 'claim' || live.length > 1) continue
    // The wallet now shows nothing that could land, and nothing does.
    await deliverLate()
    expect(await holdings()).toEqual(before)
  }
  await deliverLate()
  await expectHeld((held) => held.toBe(AMOUNT))
}

test.each(Object.keys(KINDS).map((kind, i) => [kind, i]))(
  'a careless %s moves what was approved, once, and reports what the chain shows',
  (kind, i) =>
    fc.assert(
      fc.asyncProperty(script, (steps) => play(kind, steps)),
      {
        seed: SEED + 100 * i,
        numRuns: RUNS + 1,
        examples: [[LOST_ANSWER]],
        endOnFailure: true,
        unbiased: true,
      },
    ),
)
