import { encodeIncomingKey, encodeViewingKey, keysFromViewingKey, memoryStore, SottoError } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { erc20Abi, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
const paying = (payee, amount, rest) => ({ token: world.token, amount, to: payee.getAddress(), ...rest })
const statuses = async (sotto) => (await sotto.getOperations()).map(({ status }) => status)

async function proved(sotto, payee, amount, rest) {
  const unsigned = await sotto.prepareOperation({
    token: world.token,
    payments: [{ to: payee.getAddress(), amount }],
    ...rest,
  })
  return sotto.proveOperation(await sotto.signOperation(unsigned))
}

const browserWallet = (send) => world.browserWallet({ eth_sendTransaction: send })

test('sends at once never pick the same note, and wait for change when notes run out', async () => {
  const [sotto, payee] = [await world.funded([50n, 50n]), world.wallet()]
  const results = await Promise.all([1, 2, 3, 4].map(() => sotto.transfer(paying(payee, 10n))))
  expect(results.map(({ resumed }) => resumed)).toEqual([false, false, false, false])
  expect([await world.available(sotto), await world.available(payee)]).toEqual([60n, 40n])
})

test('an idempotency key pays once: at once, again, and from a restored wallet', async () => {
  const [sotto, payee] = [await world.funded([50n, 50n]), world.wallet()]
  const payment = paying(payee, 10n, { idempotencyKey: 'invoice 17' })
  const results = await Promise.all([sotto.transfer(payment), sotto.transfer(payment)])
  results.push(await world.wallet({ words: sotto.words }).transfer(payment))
  expect(new Set(results.map(({ txHash }) => txHash)).size).toBe(1)
  expect(results.map(({ resumed }) => resumed).sort()).toEqual([false, true, true])
  expect(await world.available(payee)).toBe(10n)
  expect(await codeOf(sotto.transfer({ ...payment, amount: 11n }))).toBe('IDEMPOTENCY_CONFLICT')
})

test('notes are reserved until the deadline has passed, and then expire', async () => {
  const [sotto, payee] = [await world.funded([50n]), world.wallet()]
  const ticket = await proved(sotto, payee, 10n, { validFor: 60 })
  expect(await sotto.getBalance({ token: world.token })).toEqual({
    available: 0n,
    pending: 40n,
    reserved: 10n,
  })
  expect(await codeOf(sotto.transfer(paying(payee, 1n)))).toBe('FUNDS_RESERVED')
  await world.pass(120)
  expect([await statuses(sotto), await world.available(sotto)]).toEqual([['expired'], 50n])
  expect(await codeOf(payee.submitOperation(ticket))).toBe('OPERATION_EXPIRED')
})

test('a cancelled operation is replaced, and cannot land', async () => {
  const [sotto, payee] = [await world.funded([50n]), world.wallet()]
  const ticket = await proved(sotto, payee, 10n)
  await sotto.cancelOperation({ id: (await sotto.getOperations())[0].id })
  expect(await statuses(sotto)).toEqual(['settled', 'replaced'])
  expect(await codeOf(payee.submitOperation(ticket))).toBe('ALREADY_SPENT')
  expect(await world.available(sotto)).toBe(50n)
})

test('a retry after a submitter said "failed" spends the same note, so the first cannot land as well', async () => {
  const [store, payee, kept] = [memoryStore(), world.wallet(), []]
  const submitter = {
    quote: async () => ({}),
    submit: async ({ operation }) => ({ id: String(kept.push(operation)) }),
    status: async () => ({ state: 'failed', reason: 'Out of gas money.' }),
  }
  const lied = await world.funded([50n], { store, submitter })
  await expect(lied.transfer(paying(payee, 10n))).rejects.toThrow('Out of gas money.')
  expect(await statuses(lied)).toEqual(['failed'])
  // A note that selection would otherwise prefer.
  await lied.deposit({ token: world.token, amount: 10n })
  await world.wallet({ words: lied.words, store }).transfer(paying(payee, 10n))
  const held = { chainId: world.devnet.chain.id, vault: world.devnet.vault, operation: kept[0] }
  expect(await codeOf(payee.submitOperation(held))).toBe('ALREADY_SPENT')
  expect(await world.available(payee)).toBe(10n)
})

test('a declined transaction frees the notes at once', async () => {
  const { words } = await world.funded([50n])
  const sotto = world.wallet({
    words,
    client: browserWallet(() => Promise.reject({ code: 4001, message: 'No' })),
  })
  expect(await codeOf(sotto.transfer(paying(world.wallet(), 10n)))).toBe('USER_REJECTED')
  expect([await statuses(sotto), await world.available(sotto)]).toEqual([['failed'], 50n])
})

test("a multisig's hash that is never mined times out, and settles under the real hash when it is executed", async () => {
  const [{ words }, payee, queued] = [await world.funded([50n]), world.wallet(), []]
  const sotto = world.wallet({
    words,
    client: browserWallet(async (call) => `0x${String(queued.push(call)).repeat(64)}`),
  })
  expect(await codeOf(sotto.transfer(paying(payee, 10n, { timeout: 500 })))).toBe('WAIT_TIMEOUT')
  expect(await statuses(sotto)).toEqual(['pending'])
  const txHash = await world.devnet.client.request(queued[0])
  await world.devnet.client.waitForTransactionReceipt({ hash: txHash })
  expect(await sotto.transfer(paying(payee, 10n))).toMatchObject({ txHash, resumed: true })
  expect([queued.length, await world.available(payee)]).toEqual([1, 10n])
})

test('a transaction dropped from the pool is sent again', async () => {
  const [sotto, payee, { client }] = [await world.funded([50n]), world.wallet(), world.devnet]
  const ticket = await proved(sotto, payee, 10n)
  await client.setAutomine(false)
  const { id, txHash } = await sotto.submitOperation(ticket)
  await client.dropTransaction({ hash: txHash })
  await client.setAutomine(true)
  expect(await world.available(payee)).toBe(0n)
  expect((await sotto.waitForOperation({ id })).status).toBe('settled')
  expect(await world.available(payee)).toBe(10n)
})

test("sending all leaves nothing, after a relayer's fee and the protocol's", async () => {
  const { client, vault, accounts } = world.devnet
  const [relayer, payee] = [world.wallet(), world.wallet()]
  const submitter = {
    quote: async ({ feeAs }) => ({
      fee: { amount: 7n, to: feeAs === 'note' ? relayer.getAddress() : accounts[5].address },
    }),
    submit: ({ operation }) => relayer.submitOperation({ chainId: 31337, vault, operation }),
    status: async () => ({ state: 'pending' }),
  }
  const sotto = await world.funded([6000n, 4007n], { submitter })
  const restore = await world.fork()
  await client.writeContract({ address: vault, abi: vaultAbi, functionName: 'setFees', args: [0, 25] })
  await sotto.transfer(paying(payee, 'all'))
  expect(await Promise.all([sotto, payee, relayer].map(world.available))).toEqual([0n, 10_000n, 7n])

  const leaving = world.wallet({ words: payee.words, submitter })
  const to = accounts[6].address
  expect(await leaving.estimateSpend({ token: world.token, payouts: [{ to, amount: 'all' }] })).toMatchObject(
    {
      amount: 9969n,
      relayerFee: 7n,
      protocolFee: 24n,
    },
  )
  await leaving.withdraw({ token: world.token, to, amount: 'all' })
  expect(
    await client.readContract({ address: world.token, abi: erc20Abi, functionName: 'balanceOf', args: [to] }),
  ).toBe(9969n)
  const lines = async (wallet) => (await wallet.getHistory()).map(({ kind, amount }) => `${kind} ${amount}`)
  expect(await lines(leaving)).toEqual(['fee 24', 'fee 7', 'withdraw 9969', 'receive 10000'])
  expect((await lines(sotto)).slice(0, 2)).toEqual(['fee 7', 'send 10000'])
  await restore()
})

test('merges by itself when 16 notes do not cover a payment', async () => {
  const [sotto, payee] = [await world.funded(Array(18).fill(10n)), world.wallet()]
  const payments = [{ to: payee.getAddress(), amount: 165n }]
  expect(await codeOf(sotto.prepareOperation({ token: world.token, payments }))).toBe('NEEDS_MERGE')
  await sotto.transfer(paying(payee, 165n))
  expect([await world.available(sotto), await world.available(payee)]).toEqual([15n, 165n])
  expect((await sotto.mergeNotes({ token: world.token })).txHashes).toHaveLength(1)
  expect((await sotto.getNotes()).notes.map(({ value }) => value)).toEqual([15n])
})

test('a note waits for its confirmations', async () => {
  const { words } = await world.funded([50n])
  const careful = world.wallet({ words, confirmations: 3 })
  expect(await careful.getBalance({ token: world.token })).toEqual({
    available: 0n,
    pending: 50n,
    reserved: 0n,
  })
  await world.devnet.client.mine({ blocks: 2 })
  expect(await world.available(careful)).toBe(50n)
})

test('viewing keys see what their level allows, and cannot spend', async () => {
  const sotto = await world.funded([50n])
  const watching = world.wallet({ keys: keysFromViewingKey(encodeViewingKey(sotto.keys)) })
  const incoming = world.wallet({ keys: keysFromViewingKey(encodeIncomingKey(sotto.keys)) })
  expect(await world.available(watching)).toBe(50n)
  expect(await codeOf(watching.transfer(paying(sotto, 1n)))).toBe('MISSING_KEYS')
  expect((await incoming.getHistory()).map(({ amount }) => amount)).toEqual([50n])
  expect(await codeOf(incoming.getBalances())).toBe('MISSING_KEYS')
})

test('refuses bad input by name, and reserves nothing', async () => {
  const [sotto, { vault, accounts }] = [await world.funded([50n]), world.devnet]
  const withdrawTo = (to) => sotto.withdraw({ token: world.token, amount: 1n, to })
  const miscased = accounts[1].address.replace(/[a-f]/, (letter) => letter.toUpperCase())
  for (const [work, code] of [
    [() => sotto.transfer(paying(sotto, 51n)), 'INSUFFICIENT_BALANCE'],
    [() => sotto.transfer(paying(sotto, 0n)), 'INVALID_ARGUMENT'],
    [() => sotto.transfer(paying(sotto, 1.5)), 'INVALID_ARGUMENT'],
    [() => sotto.transfer(paying(sotto, 1n, { to: accounts[1].address })), 'INVALID_ARGUMENT'],
    [() => sotto.transfer(paying(sotto, 1n, { to: 'sotto1qqq' })), 'INVALID_ADDRESS'],
    [() => sotto.transfer(paying(sotto, 1n, { memo: 'x'.repeat(2000) })), 'ATTACHMENT_TOO_LARGE'],
    [() => withdrawTo(zeroAddress), 'INVALID_RECIPIENT'],
    [() => withdrawTo(vault), 'INVALID_RECIPIENT'],
    [() => withdrawTo(world.token), 'INVALID_RECIPIENT'],
    [() => withdrawTo(miscased), 'INVALID_ARGUMENT'],
    [() => sotto.deposit({ token: world.token, amount: 2n ** 128n }), 'INVALID_ARGUMENT'],
    [() => sotto.deposit({ token: world.token, amount: 2n ** 120n }), 'INSUFFICIENT_PUBLIC_BALANCE'],
    [() => sotto.deposit({ token: accounts[1].address, amount: 1n }), 'NOT_A_TOKEN'],
  ])
    expect(await codeOf(work()), String(work)).toBe(code)
  expect(await sotto.getOperations()).toEqual([])
})

test("a relayer's fee is judged by the payment, not by the notes that it touches", async () => {
  const judged = []
  const submitter = { quote: async ({ amount }) => judged.push(amount) && {} }
  const sotto = await world.funded([1_000_000n, ...Array(17).fill(10n)], { submitter })
  const payments = [{ to: sotto.getAddress(), amount: 1_000_165n }]
  expect((await sotto.estimateSpend({ token: world.token, payments })).mergesFirst).toBe(true)
  expect(new Set(judged.splice(0))).toEqual(new Set([1_000_165n]))
  await sotto.estimateSpend({ token: world.token })
  expect(judged).toEqual([150n])
})

test('a transaction that its sender speeds up settles under the new hash', async () => {
  const [sotto, payee, { client }] = [await world.funded([50n]), world.wallet(), world.devnet]
  const ticket = await proved(sotto, payee, 10n)
  await client.setAutomine(false)
  const { id, txHash } = await sotto.submitOperation(ticket)
  const { to, input, nonce, gas, maxFeePerGas } = await client.getTransaction({ hash: txHash })
  const price = { maxFeePerGas: 2n * maxFeePerGas, maxPriorityFeePerGas: 2n * maxFeePerGas }
  const faster = await client.sendTransaction({ to, data: input, nonce, gas, ...price })
  await client.mine({ blocks: 1 })
  await client.setAutomine(true)
  expect(await sotto.waitForOperation({ id })).toMatchObject({ status: 'settled', txHash: faster })
})

test('a refusal to send an operation again keeps its notes, unless a retry takes its place', async () => {
  const [store, payee, handed] = [memoryStore(), world.wallet(), []]
  const refusing = (code) => ({
    quote: async () => ({}),
    status: async () => ({ state: 'unknown' }),
    async submit({ operation }) {
      handed.push(operation.joinsplits[0].nullifiers[0])
      throw new SottoError({ code, message: 'No.', hint: '' })
    },
  })
  const first = await world.funded([50n, 60n], { store, submitter: refusing('RELAYER_UNREACHABLE') })
  expect(await codeOf(first.transfer(paying(payee, 10n)))).toBe('RELAYER_UNREACHABLE')

  const second = world.wallet({ words: first.words, store, submitter: refusing('FEE_TOO_LOW') })
  for (const amount of [11n, 12n])
    expect(await codeOf(second.transfer(paying(payee, amount)))).toBe('FEE_TOO_LOW')
  expect(await statuses(second)).toEqual(['failed', 'failed', 'pending'])
  expect(handed.map((nullifier) => nullifier === handed[0])).toEqual([true, true, false, false])

  expect(await second.resumeOperations()).toHaveLength(1)
  const declining = world.wallet({ words: first.words, store, submitter: refusing('USER_REJECTED') })
  expect(await codeOf(declining.transfer(paying(payee, 10n)))).toBe('USER_REJECTED')
  expect(await statuses(second)).toContain('pending')

  expect(await codeOf(second.transfer(paying(payee, 10n)))).toBe('FEE_TOO_LOW')
  expect(await statuses(second)).toEqual(['failed', 'failed', 'failed', 'failed'])
  expect(handed.slice(4)).toEqual(Array(4).fill(handed[0]))
})
