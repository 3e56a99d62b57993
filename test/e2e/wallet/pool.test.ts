import { createMnemonic, keysFromMnemonic } from '@sotto/sdk'
import { expect, test } from 'vitest'
import { memoryPool } from '../../support/memoryPool.fixture.js'

function setUp() {
  const pool = memoryPool()
  const [payer, payee] = [0, 1].map(() => pool.wallet(keysFromMnemonic(createMnemonic())))
  for (const value of [60n, 40n, 5n]) pool.mint(payer.getAddress(), value)
  const balances = () =>
    Promise.all([payer, payee].map(async (sotto) => (await sotto.getBalance(pool)).available))
  return {
    pool,
    payer,
    payee,
    balances,
    payment: { token: pool.token, to: payee.getAddress(), amount: 70n, memo: 'Rent' },
  }
}

test('syncs and transfers on a pool that is not the Vault, and asks no node', async () => {
  const { pool, payer, payee, balances, payment } = setUp()
  expect(await payer.sync()).toMatchObject({ blockNumber: 3n, tree: { size: 3 } })
  const { txHash } = await payer.transfer(payment)
  expect(await balances()).toEqual([35n, 70n])
  expect(await payee.getHistory()).toMatchObject([{ kind: 'receive', amount: 70n, memo: 'Rent', txHash }])

  await payee.transfer({ ...payment, to: payer.getAddress(), amount: 'all' })
  expect(await balances()).toEqual([105n, 0n])
  expect(pool.requests).toEqual([])
})

test("follows that pool's reorganisation", async () => {
  const { pool, payer, payee, payment } = setUp()
  await payer.transfer(payment)
  expect((await payee.getBalance(pool)).available).toBe(70n)
  pool.dropLastBlock()
  pool.mint(payee.getAddress(), 1n)
  expect((await payee.getBalance(pool)).available).toBe(1n)
  expect(await payer.getOperations()).toMatchObject([{ status: 'pending' }])
})

test('that pool refuses an operation that was altered after its proof', async () => {
  const { pool, payer, payment } = setUp()
  const unsigned = await payer.prepareOperation({ token: pool.token, payments: [payment] })
  const { operation } = await payer.proveOperation(await payer.signOperation(unsigned))
  await expect(
    pool.submit({ operation: { ...operation, deadline: operation.deadline + 1n } }),
  ).rejects.toThrow('Invalid proof')
  await expect(pool.submit({ operation })).resolves.toHaveProperty('txHash')
})
