import { devnetFeeKeys } from '@sotto/relayer'
import { NATIVE } from '@sotto/sdk'
import { allow } from '@sotto/sdk/compliance'
import { indexerSource } from '@sotto/sdk/relayer'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { freshAddress, GOLD, openPool, type Pool } from './pool.fixture.js'

let pool: Pool
let relayer: Awaited<ReturnType<Pool['relayer']>>
const gasless = () => pool.wallet({ submitter: relayer.submitter, source: indexerSource(relayer) })

beforeAll(async () => {
  pool = await openPool()
  relayer = await pool.relayer({ log: process.env.RELAYER_LOG ? console.log : undefined })
})
afterAll(async () => {
  await relayer?.stop()
  await pool?.stop()
})

test('a wallet with no account sends and withdraws, and pays with a note and then a payout', async () => {
  const [payer, payee, to, token] = [gasless(), gasless(), freshAddress(), pool.tokens.GOLD]
  await pool.fund(payer, [100n * GOLD])
  const { txHash } = await payer.transfer({ token, to: payee.address, amount: 30n * GOLD })
  const sender = pool.accounts[1]!.address
  expect((await pool.reader.getTransaction({ hash: txHash })).from).toBe(sender.toLowerCase())
  const { available: fee } = await pool.wallet({ keys: devnetFeeKeys() }).getBalance({ token })
  expect(fee).toBeGreaterThan(0n)
  expect((await payer.getBalance({ token })).available).toBe(70n * GOLD - fee)

  const before = await pool.balanceOf(sender)
  await payee.withdraw({ token, to, amount: 'all' })
  const paid = (await pool.balanceOf(sender)) - before
  expect(paid).toBeGreaterThan(0n)
  expect(await pool.balanceOf(to)).toBe(30n * GOLD - paid)
})

test('relays the native coin, a regulated token and an NFT', async () => {
  const [payer, payee, to] = [gasless(), gasless(), freshAddress()]
  const { BOND, ART } = pool.tokens
  const issuer = pool.wallet({ client: pool.client })
  await allow(issuer, { token: BOND, address: [payer.address, payee.address] })
  await pool.fund(payer, [GOLD], NATIVE)
  await pool.fund(payer, [10_000n], BOND)
  await issuer.deposit({ token: ART, id: 1n, amount: 1n, to: payer.address })

  await payer.withdraw({ token: NATIVE, to, amount: GOLD / 2n })
  await payer.transfer({ token: BOND, to: payee.address, amount: 500n })
  await payer.transfer({ token: ART, id: 1n, to: payee.address, amount: 1n })
  expect(await pool.reader.getBalance({ address: to })).toBe(GOLD / 2n)
  expect((await payee.getBalance({ token: BOND })).available).toBe(500n)
  expect((await payee.getBalance({ token: ART, id: 1n })).available).toBe(1n)
})
