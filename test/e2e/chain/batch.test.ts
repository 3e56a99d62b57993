import { FIELD_ORDER } from '@sotto/protocol/internal'
import {
  addressAt,
  createMnemonic,
  createSottoClient,
  keysFromMnemonic,
  NATIVE,
  toOperationArgument,
} from '@sotto/sdk'
import { vaultAbi as abi } from '@sotto/sdk/abis'
import { startDevnet } from '@sotto/sdk/testing'
import { decodeErrorResult, parseEventLogs } from 'viem'
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest'

const payeeKeys = keysFromMnemonic(createMnemonic())
const outsider = '0x00000000000000000000000000000000000a11ce'
let devnet, snapshot, transfers, withdrawal, unpayable

beforeAll(async () => {
  devnet = await startDevnet()
  const { client, vault, tokens } = devnet
  const payer = createSottoClient({ client, vault, keys: keysFromMnemonic(createMnemonic()) })
  await payer.deposit({ token: NATIVE, recipients: Array.from({ length: 5 }, () => ({ amount: 100n })) })
  const prove = async (parameters) => {
    const unsigned = await payer.prepareOperation({ token: NATIVE, ...parameters })
    return toOperationArgument((await payer.proveOperation(await payer.signOperation(unsigned))).operation)
  }
  transfers = []
  for (const amount of [1n, 2n, 4n])
    transfers.push(await prove({ payments: [{ to: addressAt(payeeKeys), amount }] }))
  withdrawal = await prove({ payouts: [{ to: outsider, amount: 8n }] })
  // A token contract has no way to receive the native coin.
  unpayable = await prove({ payouts: [{ to: tokens.GOLD, amount: 16n }] })
})
beforeEach(async () => {
  snapshot = await devnet.client.snapshot()
})
afterEach(() => devnet.client.revert({ id: snapshot }))
afterAll(() => devnet?.stop())

const batch = (operations, atomic) =>
  ({ address: devnet.vault, abi, functionName: 'executeBatch', args: [operations, atomic] }) as const

/** Returns the name of each skipped operation's error, by index. */
async function submit(operations, atomic) {
  const hash = await devnet.client.writeContract(batch(operations, atomic))
  const { logs, status } = await devnet.client.waitForTransactionReceipt({ hash })
  expect(status).toBe('success')
  expect(parseEventLogs({ abi, logs, eventName: 'Published' })).toHaveLength(1)
  const skipped = parseEventLogs({ abi, logs, eventName: 'OperationSkipped' })
  return Object.fromEntries(
    skipped.map(({ args }) => [args.index, decodeErrorResult({ abi, data: args.reason }).errorName]),
  )
}

const refusalOf = (operations, atomic) =>
  devnet.client.simulateContract(batch(operations, atomic)).then(
    () => 'accepted',
    (error) => error.cause.data.errorName,
  )

async function received() {
  const payee = createSottoClient({ client: devnet.client, vault: devnet.vault, keys: payeeKeys })
  const [balance] = await payee.getBalances()
  return { payee: balance?.available, outsider: await devnet.client.getBalance({ address: outsider }) }
}

const altered = (operation, change) => ({
  ...operation,
  joinsplits: [{ ...operation.joinsplits[0], ...change }],
})

test.each([true, false])('executes transfers and a withdrawal together (atomic: %s)', async (atomic) => {
  expect(await submit([...transfers, withdrawal], atomic)).toEqual({})
  expect(await received()).toEqual({ payee: 7n, outsider: 8n })
})

test('a repeated operation sinks an atomic batch, and is skipped in a best-effort one', async () => {
  const operations = [transfers[0], transfers[0], transfers[1]]
  expect(await refusalOf(operations, true)).toBe('AlreadySpent')
  expect(await submit(operations, false)).toEqual({ 1: 'AlreadySpent' })
  expect(await received()).toEqual({ payee: 3n, outsider: 0n })
})

test('a failing payout sinks an atomic batch, and is skipped in a best-effort one', async () => {
  const operations = [transfers[0], unpayable, withdrawal]
  expect(await refusalOf(operations, true)).toBe('NativeTransferFailed')
  expect(await submit(operations, false)).toEqual({ 1: 'NativeTransferFailed' })
  expect(await received()).toEqual({ payee: 1n, outsider: 8n })
  const args = [unpayable.joinsplits[0].nullifiers[0]] as const
  expect(
    await devnet.client.readContract({ address: devnet.vault, abi, functionName: 'isSpent', args }),
  ).toBe(false)
})

test('two proofs that swap their last point do not cancel', async () => {
  const [a, b] = transfers.map(({ joinsplits }) => joinsplits[0].proof)
  const operations = [
    altered(transfers[0], { proof: [...a.slice(0, 6), ...b.slice(6)] }),
    altered(transfers[1], { proof: [...b.slice(0, 6), ...a.slice(6)] }),
    transfers[2],
  ]
  expect(await refusalOf(operations, true)).toBe('InvalidProof')
  expect(await submit(operations, false)).toEqual({ 0: 'InvalidProof', 1: 'InvalidProof' })
  expect(await received()).toEqual({ payee: 4n, outsider: 0n })
})

test.each([
  ['zero', Array(8).fill(0n)],
  ['off the curve', Array(8).fill(1n)],
])('a proof that is %s cannot sink a best-effort batch', async (_, proof) => {
  const operations = [altered(transfers[0], { proof }), transfers[1], transfers[2]]
  expect(await refusalOf(operations, true)).toBe('InvalidProof')
  expect(await submit(operations, false)).toEqual({ 0: 'InvalidProof' })
})

test('a redirected payout, or a nullifier shifted by the field order, is refused', async () => {
  const payouts = [{ ...withdrawal.payouts[0], recipient: devnet.client.account.address }]
  expect(await refusalOf([{ ...withdrawal, payouts }], true)).toBe('InvalidProof')
  const nullifiers = withdrawal.joinsplits[0].nullifiers.map((nullifier) => nullifier + FIELD_ORDER)
  expect(await refusalOf([withdrawal, altered(withdrawal, { nullifiers })], false)).toBe('NotInField')
})
