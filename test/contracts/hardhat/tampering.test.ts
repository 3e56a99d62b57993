import assert from 'node:assert/strict'
import { test } from 'node:test'
import { FIELD_ORDER } from '@sotto/protocol/internal'
import { pad } from 'viem'
import { others, tokens, wallet } from './network.fixture.js'

const [payer, token] = [wallet(), tokens.GOLD]
await payer.deposit({ token, amount: 100n })
await payer.deposit({ token, amount: 1n })
const unsigned = await payer.prepareOperation({
  token,
  payouts: [{ to: others[0].account.address, amount: 10n }],
})
const proved = await payer.proveOperation(await payer.signOperation(unsigned))

/** What anyone who sees the operation in the mempool might try, and the vault's answer. */
const changes = {
  'another recipient': [({ payouts }) => (payouts[0].recipient = others[1].account.address), 'InvalidProof'],
  'a larger payout': [
    ({ payouts, joinsplits }) => (payouts[0].amount = joinsplits[0].publicValue = 11n),
    'InvalidProof',
  ],
  'a smaller payout, leaving a fee': [({ payouts }) => (payouts[0].amount = 9n), 'InvalidProof'],
  'another ciphertext': [({ joinsplits }) => (joinsplits[0].ciphertexts += '00'), 'InvalidProof'],
  'another commitment': [({ joinsplits }) => (joinsplits[0].commitments[1] += 1n), 'InvalidProof'],
  'a later deadline': [(operation) => (operation.deadline += 1n), 'InvalidProof'],
  'a submitter': [(operation) => (operation.submitter = others[1].account.address), 'InvalidProof'],
  'a context': [(operation) => (operation.context = pad('0x01')), 'InvalidProof'],
  'a zero proof': [({ joinsplits }) => (joinsplits[0].proof = Array(8).fill(0n)), 'InvalidProof'],
  'a nullifier shifted by the field order': [
    ({ joinsplits }) => (joinsplits[0].nullifiers[0] += FIELD_ORDER),
    'NotInField',
  ],
  'a frontier that was never anchored': [
    ({ joinsplits }) => (joinsplits[0].frontier[0] += 1n),
    'UnknownAnchor',
  ],
  'its joinsplit twice': [({ joinsplits }) => joinsplits.push(joinsplits[0]), 'AlreadySpent'],
}

const refusedWith = (error) => (thrown) => thrown.facts.error === error

for (const [name, [change, error]] of Object.entries(changes))
  test(`refuses an operation with ${name}`, async () => {
    const changed = structuredClone(proved)
    change(changed.operation)
    await assert.rejects(payer.simulateOperation(changed), refusedWith(error))
  })

test('accepts it unchanged, once', async () => {
  assert.equal((await payer.waitForOperation(await payer.submitOperation(proved))).status, 'settled')
  await assert.rejects(payer.simulateOperation(proved), refusedWith('AlreadySpent'))
})

for (const [name, domain] of [
  ['chain', { chainId: 1 }],
  ['vault', { vault: tokens.USD }],
])
  test(`refuses an operation that was proved for another ${name}`, async () => {
    const here = await payer.prepareOperation({
      token,
      payouts: [{ to: others[0].account.address, amount: 1n }],
    })
    const { operation } = await payer.proveOperation(await payer.signOperation({ ...here, ...domain }))
    await assert.rejects(payer.simulateOperation({ ...proved, operation }), refusedWith('InvalidProof'))
  })
