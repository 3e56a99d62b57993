import { readFileSync } from 'node:fs'
import { encodeIncomingKey, keysFromViewingKey, memoryStore } from '@sotto/sdk'
import { getInvoices, getPaymentEvents, getStatement } from '@sotto/sdk/payments'
import { parsePaymentRequest } from '@sotto/sdk/settlement'
import { expect, test } from 'vitest'
import { openPorts } from '../../../packages/sdk/dist/ports/openPorts.js'
import { withRows } from '../../../packages/sdk/dist/wallet/withRows.js'
import { answerWithoutLogs, clientOf, walletOf } from './chain.fixture.js'
import { openStored } from './home.fixture.js'
import { KEYS } from './parties.fixture.js'
import { LATER, tokens } from './set.fixture.js'

const textOf = (name) => readFileSync(new URL(`../../fixtures/formats/v2/${name}`, import.meta.url), 'utf8')
const idsOf = (events) => events.map(({ id }) => id)
const withRowsOf = async (wallet, work) => withRows(await openPorts(wallet), work)

test("the first release's history gives the ids that the chain does, and a saved cursor carries on", async () => {
  const { ids, cursor } = JSON.parse(textOf('payment-events.json'))
  for (const wallet of [await openStored('payee'), walletOf(KEYS.payee)]) {
    expect(idsOf(await getPaymentEvents(wallet, { confirmations: 1 }))).toEqual(ids)
    expect(idsOf(await getPaymentEvents(wallet, { confirmations: 1, after: cursor }))).toEqual(ids.slice(2))
  }
})

test("the first release's history gives a statement, with a fee on its own line", async () => {
  const { entries, fees, closing } = await getStatement(await openStored('payer'), { token: tokens.GOLD })
  expect(entries.map(({ kind }) => kind)).toEqual(['deposit', 'withdraw', 'fee', 'send'])
  expect([fees, closing]).toEqual([
    837_394_073_088_000n,
    1_247_493_472_049_536_000n + 251_669_133_876_376_000n,
  ])
})

test("an incoming key tells the first release's change, and reads a store of that release again to do so", async () => {
  const keys = keysFromViewingKey(encodeIncomingKey(KEYS.payer))
  const store = memoryStore()
  const wallet = walletOf(keys, { store })
  await wallet.sync()
  await withRowsOf(wallet, async (rows) => {
    for await (const [key, { isChange, ...row }] of rows.table('history'))
      await rows.write(new Map([[key, row]]))
  })

  const warnings = []
  const pruned = walletOf(keys, {
    store,
    client: clientOf(answerWithoutLogs),
    onWarning: (text) => warnings.push(text),
  })
  await expect(getPaymentEvents(pruned)).rejects.toMatchObject({ code: 'SOURCE_INCOMPLETE' })
  const { length } = await pruned.getHistory()
  expect(warnings).toEqual([expect.stringContaining('own change')])

  expect(idsOf(await getPaymentEvents(wallet))).toEqual(idsOf(await getPaymentEvents(walletOf(KEYS.payer))))
  expect((await pruned.getHistory()).filter(({ internal }) => internal)).toHaveLength(length - 3)
})

test("reads a store's invoice, its webhook under way and its index, and refuses a later invoice", async () => {
  const wallet = walletOf(KEYS.payee, { client: clientOf(answerWithoutLogs) })
  await wallet.importState(textOf('payments-state.json'))
  const [invoice] = await getInvoices(wallet)
  expect(invoice).toMatchObject({ token: tokens.USD, amount: 25_000_000n, memo: 'Order 17', received: 0n })
  expect(wallet.getAddress({ index: invoice.addressIndex })).toBe(invoice.address)
  expect(parsePaymentRequest(invoice.link)).toMatchObject({
    asksReturnAddress: true,
    expiresAt: invoice.expiresAt,
  })
  await withRowsOf(wallet, async (rows) => {
    const { value } = await rows.table('webhook').next()
    expect(JSON.parse(value[1].pending.body).data).toMatchObject({ type: 'payment', cursor: value[1].cursor })
    const key = `invoice/${invoice.id}`
    await rows.write(new Map([[key, { ...(await rows.get(key)), version: 2 }]]))
  })
  expect(await wallet.getHistory()).toEqual(await walletOf(KEYS.payee).getHistory())
  await expect(getInvoices(wallet)).rejects.toThrow(LATER)
})
