import assert from 'node:assert/strict'
import { test } from 'node:test'
import { decodeEvents, NATIVE } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { erc20Abi, erc721Abi, erc1155Abi } from 'viem'
import { available, client, others, publicClient, tokens, vault, wallet } from './network.fixture.js'

const outside = others[0].account.address
const read = (abi, address, functionName, args) =>
  publicClient.readContract({ abi, address, functionName, args })

const assets = {
  'an ERC-20': [{ token: tokens.USD }, 100n, () => read(erc20Abi, tokens.USD, 'balanceOf', [outside])],
  'the native coin': [{ token: NATIVE }, 100n, () => publicClient.getBalance({ address: outside })],
  'an ERC-721': [
    { token: tokens.ART, id: 3n },
    1n,
    () => read(erc721Abi, tokens.ART, 'balanceOf', [outside]),
  ],
  'an ERC-1155': [
    { token: tokens.ITEM, id: 1n },
    10n,
    () => read(erc1155Abi, tokens.ITEM, 'balanceOf', [outside, 1n]),
  ],
}

for (const [name, [asset, amount, publicBalance]] of Object.entries(assets))
  test(`deposits, transfers and withdraws ${name}`, async () => {
    const [payer, payee] = [wallet(), wallet()]
    const before = await publicBalance()
    await payer.deposit({ ...asset, amount })
    await payer.transfer({ ...asset, amount, to: payee.getAddress({ fresh: true }) })
    assert.deepEqual([await available(payer, asset), await available(payee, asset)], [0n, amount])
    await payee.withdraw({ ...asset, amount: 'all', to: outside })
    assert.equal((await publicBalance()) - before, amount)
    assert.deepEqual(await payee.getBalances(), [])
  })

test('a transfer shows no party, token or amount, and a restored wallet has the same history', async () => {
  const [payer, payee, token] = [wallet(), wallet(), tokens.USD]
  await payer.deposit({ token, amount: 0x7654321n, permit: true })
  const { txHash } = await payer.transfer({
    token,
    amount: 0x1234567n,
    to: payee.getAddress(),
    memo: 'Invoice 17',
    showSender: true,
  })
  await payer.withdraw({ token, amount: 1n, to: outside })

  const { input } = await publicClient.getTransaction({ hash: txHash })
  for (const secret of ['1234567', token.slice(2).toLowerCase(), Buffer.from('Invoice').toString('hex')])
    assert.ok(!input.includes(secret), secret)
  const [{ operations }] = decodeEvents({
    vault,
    ...(await publicClient.getTransactionReceipt({ hash: txHash })),
  })
  const [{ nullifiers, commitments }] = operations[0].joinsplits
  assert.deepEqual([nullifiers.length, commitments.length, operations[0].payouts], [2, 2, []])

  const [received] = await payee.getHistory()
  assert.deepEqual([received.memo, received.from], ['Invoice 17', payer.getAddress()])
  const history = await payer.getHistory()
  assert.deepEqual(
    history.map(({ kind }) => kind),
    ['withdraw', 'send', 'deposit'],
  )
  assert.deepEqual(await payer.getHistory({ before: history[0].index, limit: 1 }), [history[1]])
  const restored = wallet(payer.words)
  assert.deepEqual(
    [await restored.getHistory(), await restored.getBalances()],
    [history, await payer.getBalances()],
  )
})

test('one deposit pays several wallets, and two identical notes are both spent', async () => {
  const [payer, payee, token] = [wallet(), wallet(), tokens.GOLD]
  await payer.deposit({
    token,
    recipients: [{ amount: 5n }, { amount: 7n, to: payee.getAddress(), memo: 'Welcome' }],
  })
  assert.deepEqual(
    (await payer.getHistory()).map(({ direction, amount }) => [direction, amount]),
    [
      ['out', 7n],
      ['in', 5n],
    ],
  )

  const { token: key, notes } = await payee.prepareDeposit({ token, amount: 10n })
  await client.writeContract({ address: token, abi: erc20Abi, functionName: 'approve', args: [vault, 20n] })
  await client.writeContract({
    address: vault,
    abi: vaultAbi,
    functionName: 'deposit',
    args: [key, [...notes, ...notes]],
  })
  await payee.withdraw({ token, amount: 20n, to: outside })
  assert.equal(await available(payee, { token }), 7n)
})

test('a wallet ignores a ciphertext that lies about its note, and carries on', async () => {
  const [payee, token] = [wallet(), NATIVE]
  const {
    token: key,
    notes: [note],
  } = await payee.prepareDeposit({ token, amount: 10n })
  const notes = [{ ...note, key: note.key + 1n }, { ...note, ciphertext: '0x01' }, note]
  await client.writeContract({
    address: vault,
    abi: vaultAbi,
    functionName: 'deposit',
    args: [key, notes],
    value: 30n,
  })
  await payee.withdraw({ token, amount: 4n, to: outside })
  assert.equal(await available(payee, { token }), 6n)
})

test('pays 30 people in three operations and one transaction, and nobody on a second run', async () => {
  const [payer, payees, token] = [wallet(), [wallet(), wallet()], tokens.USD]
  const rows = Array.from({ length: 30 }, (_, i) => ({
    token,
    amount: 3n,
    to: payees[i % 2].getAddress({ index: i }),
  }))
  const run = { rows, idempotencyKey: 'December' }
  assert.equal((await payer.planPayments(run)).totals[0].shortfall, 90n)
  await assert.rejects(payer.pay(run), { code: 'INSUFFICIENT_BALANCE' })
  await payer.deposit({ token, amount: 100n })
  const { batches, txHashes } = await payer.pay(run)
  assert.deepEqual([batches.length, txHashes.length], [3, 1])
  assert.deepEqual((await wallet(payer.words).pay(run)).txHashes, [])
  const edited = { ...run, rows: [{ ...rows[0], to: wallet().getAddress() }, ...rows] }
  await assert.rejects(wallet(payer.words).pay(edited), { code: 'IDEMPOTENCY_CONFLICT' })
  assert.deepEqual(await Promise.all([payer, ...payees].map((sotto) => available(sotto, { token }))), [
    10n,
    45n,
    45n,
  ])
})
