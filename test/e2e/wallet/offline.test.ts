import {
  encodeViewingKey,
  keysFromViewingKey,
  keysSigner,
  parseOperation,
  serializeOperation,
  signOperation,
} from '@sotto/sdk'
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
let owner
let watching
let payee
let text

const viaFile = (value) => parseOperation(serializeOperation(value))
const sign = (unsigned, approve) => signOperation({ signer: keysSigner(owner.keys, { approve }) }, unsigned)

beforeAll(async () => {
  owner = await world.funded([50n])
  payee = world.wallet()
  watching = world.wallet({ keys: keysFromViewingKey(encodeViewingKey(owner.keys)) })
  const payments = [{ to: payee.getAddress(), amount: 10n, memo: 'Invoice 17' }]
  text = serializeOperation(await watching.prepareOperation({ token: world.token, payments }))
})

test.each([
  ['another recipient than the real one', ({ drafts }) => (drafts[0].outputs[0].to = owner.getAddress())],
  ['another memo', ({ drafts }) => (drafts[0].outputs[0].memo = 'Invoice 18')],
  ['a payment passed off as change', ({ drafts }) => (drafts[0].outputs[0].role = 'change')],
  ['a garbage ciphertext for the change', ({ operation }) => (operation.joinsplits[0].ciphertexts += '00')],
  ['a public value that the draft hides', ({ operation }) => (operation.joinsplits[0].publicValue = 1n)],
  ['an input worth less than the real one', ({ drafts }) => (drafts[0].inputs[0].value -= 1n)],
  ['its joinsplit twice', ({ operation }) => operation.joinsplits.push(operation.joinsplits[0])],
])('the signer refuses an operation with %s', async (_, change) => {
  const unsigned = parseOperation(text)
  change(unsigned)
  expect(await codeOf(sign(unsigned))).toBe('OPERATION_MISMATCH')
})

test('a signature does not carry over to an operation changed after it', async () => {
  const signed = await sign(parseOperation(text))
  signed.operation.deadline += 1n
  expect(await codeOf(watching.proveOperation(signed))).toBe('OPERATION_MISMATCH')
})

test('a damaged file is read or refused by name', () => {
  const codes = new Set()
  fc.assert(
    fc.property(
      fc.nat(text.length),
      fc.nat(12),
      fc.constantFrom('', '"', 'null', '-1', '[]', '9'.repeat(90)),
      (at, cut, put) => {
        try {
          parseOperation(text.slice(0, at) + put + text.slice(at + cut))
        } catch (error) {
          codes.add(error.code)
        }
      },
    ),
    { seed: 5, numRuns: 2000 },
  )
  expect([...codes].filter((code) => code !== 'UNSUPPORTED_VERSION')).toEqual(['MALFORMED_DATA'])
})

test('prepares on a watch-only wallet, signs with no node, then proves and submits', async () => {
  expect(await codeOf(sign(parseOperation(text), () => false))).toBe('USER_REJECTED')
  const shown = []
  const signed = await sign(parseOperation(text), (review) => shown.push(review) > 0)
  expect(shown[0].joinsplits).toMatchObject([
    { change: 40n, payments: [{ to: payee.getAddress(), value: 10n, memo: 'Invoice 17' }] },
  ])
  const proved = viaFile(await watching.proveOperation(viaFile(signed)))
  expect(await codeOf(watching.submitOperation({ ...proved, chainId: 1 }))).toBe('WRONG_CHAIN')
  expect((await watching.simulateOperation(proved)).gas).toBeGreaterThan(200_000n)
  expect((await watching.waitForOperation(await watching.submitOperation(proved))).status).toBe('settled')
  expect(await world.available(payee)).toBe(10n)
})
