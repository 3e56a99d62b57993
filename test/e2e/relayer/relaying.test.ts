import { devnetFeeKeys } from '@sotto/relayer/internal'
import {
  NATIVE,
  type ProvedOperation,
  parseOperation,
  resolveRecipient,
  serializeOperation,
  signRegistration,
} from '@sotto/sdk'
import { testTokenAbi } from '@sotto/sdk/abis'
import { allow } from '@sotto/sdk/compliance'
import {
  createTicket,
  depositThroughRelayer,
  getTicketState,
  indexerSource,
  redeemTicket,
  registerThroughRelayer,
} from '@sotto/sdk/relayer'
import {
  type Address,
  createWalletClient,
  encodeFunctionData,
  type Hex,
  http,
  serializeErc6492Signature,
} from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { freshAddress, GOLD, openPool, type Pool } from './pool.fixture.js'

let pool: Pool
let relayer: Awaited<ReturnType<Pool['relayer']>>
const gasless = () => pool.wallet({ submitter: relayer.submitter, source: indexerSource(relayer) })

const newClient = (account = privateKeyToAccount(generatePrivateKey())) =>
  createWalletClient({ account, chain: pool.chain, transport: http(pool.rpcUrl) })
const mint = (to: Address, amount: bigint) =>
  pool.client.writeContract({
    abi: testTokenAbi,
    address: pool.tokens.USD,
    functionName: 'mint',
    args: [to, amount],
  })

beforeAll(async () => {
  pool = await openPool()
  relayer = await pool.relayer()
})
afterAll(async () => {
  await relayer?.stop()
  await pool?.stop()
})

test('a wallet with no account sends and withdraws, and pays with a note and then a payout', async () => {
  const [payer, payee, to, token] = [gasless(), gasless(), freshAddress(), pool.tokens.GOLD]
  await pool.fund(payer, [100n * GOLD])
  const earned = async () => (await pool.wallet({ keys: devnetFeeKeys() }).getBalance({ token })).available
  const earnedBefore = await earned()
  const { txHash } = await payer.transfer({ token, to: payee.address, amount: 30n * GOLD })
  const sender = pool.accounts[1]!.address
  expect((await pool.reader.getTransaction({ hash: txHash })).from).toBe(sender.toLowerCase())
  const fee = (await earned()) - earnedBefore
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

test('quotes enough for the longest memos', async () => {
  const [payer, token] = [gasless(), pool.tokens.GOLD]
  await pool.fund(payer, [100n * GOLD])
  await payer.spend({
    token,
    payments: Array(14).fill({ to: payer.address, amount: 1n, memo: 'x'.repeat(800), showSender: true }),
  })
  expect((await payer.getNotes()).notes).toHaveLength(15)
})

test('an account with no gas deposits and registers', async () => {
  const [client, token] = [newClient(), pool.tokens.USD]
  const owner = pool.wallet({ client })
  const deposit = (amount: bigint) =>
    depositThroughRelayer(owner, { relayer: relayer.submitter, token, amount })
  await mint(client.account.address, 100_000_000n)
  await expect(deposit(100_000_000n)).rejects.toMatchObject({ code: 'INSUFFICIENT_PUBLIC_BALANCE' })
  const { credited, fee } = await deposit(40_000_000n)
  expect([credited, (await owner.getBalance({ token })).available]).toEqual([40_000_000n, 40_000_000n])
  expect([fee > 0n, await pool.balanceOf(client.account.address, token)]).toEqual([true, 60_000_000n - fee])

  const registry = pool.deployment.contracts.AddressRegistry!
  await registerThroughRelayer(
    relayer.submitter,
    await signRegistration(client, { registry, address: owner.address }),
  )
  expect(await resolveRecipient(pool.reader, { to: client.account.address, registry })).toBe(owner.address)
  expect(await pool.reader.getBalance(client.account)).toBe(0n)
})

test('a smart account deposits before it is deployed', async () => {
  const [signer, token] = [privateKeyToAccount(generatePrivateKey()), pool.tokens.USD]
  const factory = await deployContract(pool.client, 'SmartAccountFactory')
  const create = {
    ...factory,
    functionName: 'create',
    args: [signer.address, token, pool.deployment.contracts.DepositGateway],
  }
  const address = (await pool.reader.simulateContract(create)).result as Address
  const signTypedData = async (typedData: never): Promise<Hex> =>
    serializeErc6492Signature({
      address: factory.address,
      data: encodeFunctionData(create),
      signature: await signer.signTypedData(typedData),
    })
  const owner = pool.wallet({ client: newClient({ address, type: 'smart', signTypedData } as never) })
  await mint(address, 100_000_000n)
  await depositThroughRelayer(owner, { relayer: relayer.submitter, token, amount: 40_000_000n })
  expect((await owner.getBalance({ token })).available).toBe(40_000_000n)
})

test('anyone redeems a ticket once, and one left for an hour frees its funds', async () => {
  const [maker, to, token] = [
    pool.wallet({ submitter: relayer.submitter.holding(3600) }),
    freshAddress(),
    pool.tokens.GOLD,
  ]
  await pool.fund(maker, Array(3).fill(10n * GOLD))
  const make = async () =>
    parseOperation(
      serializeOperation((await createTicket(maker, { token, to, amount: GOLD })).ticket),
    ) as ProvedOperation
  const [relayed, direct, left] = [await make(), await make(), await make()]
  expect((await maker.getBalance({ token })).available).toBe(0n)
  await redeemTicket(gasless(), relayed)
  await redeemTicket(pool.wallet({ client: pool.client }), direct)
  await expect(redeemTicket(gasless(), direct)).rejects.toMatchObject({ code: 'ALREADY_SPENT' })
  expect([await pool.balanceOf(to), await getTicketState(maker, left)]).toEqual([2n * GOLD, 'open'])

  const { available } = await maker.getBalance({ token })
  await pool.client.increaseTime({ seconds: 3700 })
  await pool.client.mine({ blocks: 1 })
  await expect(redeemTicket(gasless(), left)).rejects.toMatchObject({ code: 'OPERATION_EXPIRED' })
  expect((await maker.getBalance({ token })).available).toBe(available + 10n * GOLD)
})
