import { createSottoContext } from '@sotto/sdk'
import { checkReceipt, createReceipts, parseReceipt, serializeReceipt } from '@sotto/sdk/disclosure'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
let [payer, payee, to, checker, txHash, receipt] = []

beforeAll(async () => {
  payer = await world.funded([100n])
  payee = world.wallet()
  to = await payee.getAddress()
  checker = createSottoContext({ client: world.devnet.client, vault: world.devnet.vault })
  txHash = (
    await payer.transfer({ token: world.token, to, amount: 25n, memo: 'Invoice 17', showSender: true })
  ).txHash
  receipt = (await createReceipts(payer, { txHash }))[0]
})

describe('a receipt', () => {
  it('shows one payment to someone with no keys', async () => {
    expect(await checkReceipt(checker, parseReceipt(serializeReceipt(receipt)))).toMatchObject({
      asset: { token: world.token },
      amount: 25n,
      to,
      memo: 'Invoice 17',
      sender: await payer.getAddress(),
      txHash,
      confirmations: 1n,
    })
  })

  it('is the same from the payee, and there is none for the change', async () => {
    expect(await createReceipts(payer, { txHash })).toEqual([receipt])
    expect(await createReceipts(payee, { txHash })).toEqual([receipt])
    expect(await codeOf(createReceipts(world.wallet(), { txHash }))).toBe('PAYMENT_NOT_FOUND')
  })

  it('shows a deposit with its depositor', async () => {
    const undo = await world.fork()
    onTestFinished(() => undo(0))
    const [deposit] = await createReceipts(payer, await payer.deposit({ token: world.token, amount: 7n, to }))
    expect(await checkReceipt(checker, deposit)).toMatchObject({
      amount: 7n,
      to,
      depositor: world.devnet.accounts[0].address,
    })
  })

  it.each([
    ['payee', async () => ({ to: await payee.getAddress({ fresh: true }) })],
    ['seed', () => ({ noteSeed: `0x${'00'.repeat(16)}` })],
    ['note of the transaction', () => ({ position: receipt.position + 1 })],
    ['position', () => ({ position: 999 })],
    ['transaction', () => ({ txHash: `0x${'11'.repeat(32)}` })],
    ['vault', () => ({ vault: world.token })],
    ['chain', () => ({ chainId: 1 })],
  ])('is refused with another %s', async (_, change) => {
    expect(await codeOf(checkReceipt(checker, { ...receipt, ...(await change()) }))).toBe('RECEIPT_INVALID')
  })

  it.each([
    ['cut short', (text) => text.slice(0, -5), 'MALFORMED_DATA'],
    ['with a short seed', (text) => text.replace(/"noteSeed":"0x../, '"noteSeed":"0x'), 'MALFORMED_DATA'],
    ['of a later version', (text) => text.replace('"version":1', '"version":2'), 'UNSUPPORTED_VERSION'],
  ])('is not read when it is %s', (_, alter, code) => {
    expect(() => parseReceipt(alter(serializeReceipt(receipt)))).toThrow(expect.objectContaining({ code }))
  })
})
