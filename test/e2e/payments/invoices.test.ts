import { executePlan, keysSigner } from '@sotto/sdk'
import { levelStore } from '@sotto/sdk/node'
import { planRequestPayment } from '@sotto/sdk/settlement'
import { erc20Abi } from 'viem'
import { expect, test } from 'vitest'
import { bodyOf } from '../../../packages/sdk/dist/operation/draft.js'
import { deployContract } from '../../support/deployContract.js'
import { codeOf } from '../../support/world.fixture.js'
import { standInRelayer } from '../plans/device.fixture.js'
import { eventsOf, useTill } from './till.fixture.js'

const world = useTill()

test('an invoice is open, underpaid, paid and overpaid, and open again after a reorganisation', async () => {
  const shop = world.incoming(world.shop())
  const {
    id: invoiceId,
    address,
    addressIndex,
    status,
  } = await shop.createInvoice({ token: world.token, amount: 10n })
  expect(shop.getAddress({ index: addressIndex })).toBe(address)
  const statuses = [status]
  const undo = await world.fork()
  for (const amount of [4n, 6n, 1n]) {
    await world.pay(address, [amount])
    statuses.push((await shop.getInvoice({ invoiceId })).status)
  }
  expect(statuses).toEqual(['open', 'underpaid', 'paid', 'overpaid'])
  const events = await eventsOf(shop)
  await undo()
  await world.pay(shop.getAddress(), [10n])
  expect(await shop.getInvoice({ invoiceId })).toMatchObject({ status: 'open', received: 0n, payments: [] })
  const later = await eventsOf(shop, events.at(-1).cursor)
  expect([...events, ...later].map((event) => event.invoiceId)).toEqual([
    ...Array(6).fill(invoiceId),
    undefined,
  ])
})

test('another token, a look-alike and a late payment never pay it', async () => {
  const { client, tokens } = world.devnet
  const { address: fake, abi } = await deployContract(client, 'TestToken', ['Gold', 'GOLD', 18])
  const mint = { address: fake, abi, functionName: 'mint', args: [client.account.address, 10n] }
  await client.waitForTransactionReceipt({ hash: await client.writeContract(mint), checkReplacement: false })
  const shop = world.shop()
  const {
    id: invoiceId,
    address,
    link,
  } = await shop.createInvoice({ token: world.token, amount: 10n, expiresIn: 600 })
  for (const token of [tokens.USD, fake]) await world.pay(address, [10n], { token })
  expect((await shop.getInvoice({ invoiceId })).status).toBe('open')
  await world.pass(700)
  await world.pay(address, [10n])
  expect(await shop.getInvoice({ invoiceId })).toMatchObject({
    status: 'expired',
    received: 0n,
    payments: [{ ignored: 'wrong-token' }, { ignored: 'wrong-token' }, { ignored: 'late' }],
  })
  expect((await eventsOf(shop)).map((event) => event.invoiceId)).toEqual([undefined, undefined, undefined])
  const { warnings } = await planRequestPayment(await world.funded([10n]), { link })
  expect(warnings).toMatchObject([{ code: 'REQUEST_EXPIRED', severity: 'grave' }])
})

test('a payment in time that awaits confirmations keeps it from expiring, and cannot be refunded', async () => {
  const shop = world.shop({ confirmations: 3 })
  const { id: invoiceId, address } = await shop.createInvoice({
    token: world.token,
    amount: 10n,
    expiresIn: 600,
  })
  await world.pay(address, [10n])
  await world.pass(700)
  const { status, pending, payments } = await shop.getInvoice({ invoiceId })
  expect([status, pending]).toEqual(['open', 10n])
  const asked = { paymentId: payments[0].id, to: world.wallet().getAddress() }
  expect(await codeOf(shop.refund(asked))).toBe('PAYMENT_UNCONFIRMED')
  await world.pass(1)
  expect((await shop.getInvoice({ invoiceId })).status).toBe('paid')
  expect((await shop.planRefund(asked)).amount).toBe(10n)
})

test('clients that share a store never share an address, and a key makes one invoice', async () => {
  const folder = world.folder()
  const { words } = world.shop()
  const shops = [0, 1, 2].map(() => world.shop({ words, store: levelStore(folder) }))
  const terms = { token: world.token, amount: 1n }
  const keyed = { ...terms, idempotencyKey: 'order 1' }
  const made = await Promise.all(
    shops.flatMap((shop) => [terms, terms, keyed].map((each) => shop.createInvoice(each))),
  )
  expect(new Set(made.map(({ address }) => address)).size).toBe(7)
  expect(new Set(made.map(({ link }) => link)).size).toBe(7)
  const page = await shops[0].getInvoices({ limit: 4 })
  const all = [...page, ...(await shops[1].getInvoices({ before: page[3].id }))]
  expect(all.map(({ id }) => id).sort()).toEqual([...new Set(made.map(({ id }) => id))].sort())
  expect(await codeOf(shops[0].createInvoice({ ...keyed, amount: 2n }))).toBe('IDEMPOTENCY_CONFLICT')

  await world.pay(made[2].address, [1n])
  const restored = world.shop({ words })
  expect(await codeOf(restored.getInvoice({ invoiceId: made[2].id }))).toBe('INVOICE_UNKNOWN')
  expect(await restored.createInvoice(keyed)).toMatchObject({ id: made[2].id, status: 'paid' })
})

test('refuses an invoice that nobody could pay', async () => {
  const { tokens } = world.devnet
  const code = (change) => codeOf(world.shop().createInvoice({ token: world.token, amount: 1n, ...change }))
  expect(await code({ token: tokens.BOND })).toBe('NOT_ALLOWED')
  expect(await code({ memo: 'x'.repeat(1000), asksReturnAddress: true })).toBe('ATTACHMENT_TOO_LARGE')
  for (const change of [{ token: tokens.ART }, { amount: 0n }, { expiresIn: 0 }, { expiresIn: Date.now() }])
    expect(await code(change)).toBe('INVALID_ARGUMENT')
})

test('a refund goes to the return address, once, whoever repeats it', async () => {
  const [shop, customer] = [world.shop(), await world.funded([30n])]
  await shop.deposit({ token: world.token, amount: 100n })
  const invoice = await shop.createInvoice({ token: world.token, amount: 10n, asksReturnAddress: true })
  const plan = await planRequestPayment(customer, { link: invoice.link })
  expect(plan.warnings).toMatchObject([{ code: 'SHOWS_SENDER' }])
  await executePlan(customer, { plan })
  const [{ id: paymentId, from }] = await eventsOf(shop)
  expect(from).toBe(customer.getAddress())
  expect(await codeOf(shop.refund({ paymentId, amount: 11n }))).toBe('INVALID_ARGUMENT')
  const smaller = await shop.planRefund({ paymentId, amount: 9n })
  expect(await codeOf(shop.refund({ paymentId, plan: smaller }))).toBe('PLAN_STALE')

  const both = await Promise.all([shop.refund({ paymentId }), shop.refund({ paymentId })])
  const restored = world.shop({ words: shop.words })
  const outcomes = [...both, await restored.refund({ paymentId: paymentId.toUpperCase() })]
  expect(outcomes.map(({ resumed }) => resumed).sort()).toEqual([false, true, true])
  for (const sotto of [shop, restored])
    expect(await codeOf(sotto.refund({ paymentId, amount: 9n }))).toBe('ALREADY_REFUNDED')
  expect([await world.available(shop), await world.available(customer)]).toEqual([100n, 30n])
  expect((await shop.getInvoice({ invoiceId: invoice.id })).payments).toMatchObject([
    { refundTxHash: both[0].txHash },
  ])
})

test('refunds no own deposit, and no deposit to its depositor unasked', async () => {
  const shop = world.shop()
  await shop.deposit({ token: world.token, amount: 100n })
  await world.pay(shop.getAddress(), [5n])
  const [paid, own] = await shop.getHistory()
  expect(await codeOf(shop.refund({ paymentId: own.id, to: paid.from }))).toBe('PAYMENT_UNKNOWN')
  expect(await codeOf(shop.refund({ paymentId: paid.id }))).toBe('NO_RETURN_ADDRESS')
  expect((await shop.planRefund({ paymentId: paid.id, to: paid.from })).payouts).toEqual([
    { to: paid.from, amount: 5n },
  ])
})

test('a refund cannot land once its payment is undone, though other funds could pay it', async () => {
  const { words, keys } = await world.funded([100n])
  const undo = await world.fork()
  const signer = keysSigner(keys, { approve: () => undo().then(() => true) })
  const [shop, customer] = [world.shop({ words, signer }), world.wallet()]
  await world.pay(shop.getAddress(), [5n])
  const asked = { paymentId: (await eventsOf(shop))[0].id, to: customer.getAddress() }
  expect(await codeOf(shop.refund(asked))).toBe('CONTRACT_REVERTED')
  expect(await codeOf(shop.refund(asked))).toBe('PAYMENT_UNKNOWN')
  expect(await world.available(customer)).toBe(0n)
})

test('a payment that is undone between its check and the choice of notes is not refunded', async () => {
  const { words, store } = await world.funded([100n])
  const undo = await world.fork()
  const [shop, customer] = [world.shop({ words, store }), world.wallet()]
  await world.pay(shop.getAddress(), [5n])
  const asked = { paymentId: (await eventsOf(shop))[0].id, to: customer.getAddress() }
  let turns = 0
  async function exclusive(work) {
    if (++turns === 2) await undo()
    return store.exclusive(work)
  }
  expect(await codeOf(world.shop({ words, store: { ...store, exclusive } }).refund(asked))).toBe(
    'PAYMENT_UNCONFIRMED',
  )
  expect(await world.available(customer)).toBe(0n)
})

test('a payment that is mined again after its invoice has expired is reverted, and reported without it', async () => {
  const shop = world.shop()
  const { id, address } = await shop.createInvoice({ token: world.token, amount: 10n, expiresIn: 600 })
  const [deposit, undo] = [await world.prepared(address, 10n), await world.fork()]
  await deposit()
  const [paid] = await eventsOf(shop)
  await undo()
  await world.pass(700)
  await deposit()
  const events = await eventsOf(shop, paid.cursor)
  expect([paid, ...events].map(({ type, invoiceId }) => [type, invoiceId])).toEqual([
    ['payment', id],
    ['reverted', id],
    ['payment', undefined],
  ])
  expect(await eventsOf(shop, events.at(-1).cursor)).toEqual([])
})

test('a refund that lands again on a fork, where its note has another depositor, is not made a second time', async () => {
  const [shop, payer, relayer] = [world.shop(), world.wallet(), standInRelayer(world)]
  await shop.deposit({ token: world.token, amount: 50n })
  const [deposit, undo] = [await world.prepared(shop.getAddress({ index: 1 }), 10n), await world.fork()]
  await deposit()
  const refunding = world.shop({ words: shop.words, submitter: relayer })
  const refundLast = async () => {
    const [{ id }] = await eventsOf(shop)
    return { id, ...(await refunding.refund({ paymentId: id, to: payer.getAddress() })) }
  }
  const first = await refundLast()
  await undo()
  const { client, accounts } = world.devnet
  const gift = {
    address: world.token,
    abi: erc20Abi,
    functionName: 'transfer',
    args: [accounts[3].address, 10n],
  }
  await client.waitForTransactionReceipt({ hash: await client.writeContract(gift) })
  await deposit(1, accounts[3])
  await relayer.send(relayer.held[0])
  const second = await refundLast()
  expect([second.id === first.id, second.resumed, await world.available(payer)]).toEqual([false, true, 10n])
})

test('a refund that was declined can be corrected', async () => {
  const [shop, payer] = [world.shop(), world.wallet()]
  const { id: invoiceId, address } = await shop.createInvoice({ token: world.token, amount: 10n })
  await world.pay(address, [10n])
  const [{ id: paymentId }] = await eventsOf(shop)
  const signer = keysSigner(shop.keys, { approve: () => false })
  const declining = world.shop({ words: shop.words, store: shop.store, signer })
  expect(await codeOf(declining.refund({ paymentId, to: payer.getAddress() }))).toBe('USER_REJECTED')
  const part = { paymentId, to: payer.getAddress(), amount: 4n }
  await shop.refund({ ...part, plan: await shop.planRefund(part) })
  expect((await shop.getInvoice({ invoiceId })).payments).toMatchObject([{ amount: 10n, refunded: 4n }])
  expect(await codeOf(shop.refund({ paymentId, to: payer.getAddress() }))).toBe('ALREADY_REFUNDED')
  expect(await world.available(payer)).toBe(4n)
})

test("a payer who imitates the first release's change cannot hide a payment to an invoice from an incoming key", async () => {
  const [shop, payer] = [world.shop(), await world.funded([11n])]
  const incoming = world.incoming(shop)
  const { id: invoiceId, address } = await incoming.createInvoice({ token: world.token, amount: 10n })
  const unsigned = await payer.prepareOperation({
    token: world.token,
    payments: [{ to: address, amount: 10n }],
  })
  const [draft] = unsigned.drafts
  Object.assign(draft.outputs[1], { role: 'payment', to: shop.getAddress() })
  unsigned.operation.joinsplits = [bodyOf(payer.keys, draft)]
  const { txHash } = await payer.submitOperation(
    await payer.proveOperation(await payer.signOperation(unsigned)),
  )
  await world.devnet.client.waitForTransactionReceipt({ hash: txHash })
  expect((await incoming.getInvoice({ invoiceId })).status).toBe('paid')
})
