import { auditRecordOf, decodeAddress, encryptAudit, toBigInt } from '@sotto/protocol/internal'
import { addressAt, type UnsignedOperation } from '@sotto/sdk'
import { allow, createAuditorKeys, freeze, issue, rotateAuditor, thaw } from '@sotto/sdk/compliance'
import { getPolicy } from '@sotto/sdk/internal'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { outputWitnesses } from '../../../packages/sdk/src/operation/draft.js'
import { type Cheat, proveAnyway } from './cheat.fixture.js'
import { openMarket, refusalOf } from './market.fixture.js'

const { devnet, issuer, holder, newToken } = await openMarket()
const { token } = devnet.bond
const [payer, payee, lapsing, outsider] = [holder(), holder(), holder(), holder()]
const secondAddress = addressAt(payer.keys, 1)
const otherAuditor = createAuditorKeys(99n)
const otherToken = await newToken({ auditorKey: otherAuditor.publicKey })

let honest: UnsignedOperation

const send = async (cheat: Cheat) =>
  refusalOf(proveAnyway(payer.keys, honest, cheat).then((proved) => issuer.simulateOperation(proved)))

async function pathOf(address: string, of = token) {
  const { list } = (await getPolicy(issuer, { token: of }))!
  return list.path(list.find(decodeAddress(address).ownerKey)!.index)
}

beforeAll(async () => {
  // The witness generator prints each assertion that the cheat passes over.
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const { timestamp } = await devnet.client.getBlock()
  await allow(issuer, { token, address: payer.address, limit: 500n })
  await allow(issuer, { token, address: [payee.address, secondAddress] })
  await allow(issuer, { token, address: lapsing.address, expiry: timestamp + 3600n })
  await allow(issuer, { token: otherToken, address: [payer.address, outsider.address] })
  await issue(issuer, { token, to: payer.address, amount: 1000n })
  await issue(issuer, { token, to: secondAddress, amount: 7n })
  honest = await payer.prepareOperation({
    token,
    payments: [{ to: payee.address, amount: 500n }],
    validFor: 7200,
  })
})

test('the cheating client is accepted when it does not cheat', async () => {
  expect(await send({})).toBe('accepted')
})

describe('a witness that breaks a rule gives no valid proof', () => {
  test('rule 7: an input from a second address', async () => {
    const { notes } = await payer.getNotes()
    const { position, siblings, blinding, value } = notes.find(({ address }) => address === secondAddress)!
    const diversifier = toBigInt(decodeAddress(secondAddress).diversifier)
    const cheat: Cheat = {
      draft(draft) {
        draft.inputs[1] = { position, siblings, blinding, value, diversifier }
        draft.outputs[1]!.value += value
      },
    }
    expect(await send({ ...cheat, insist: true })).toBe('InvalidProof')
  })

  test('rule 7: change to an outsider', async () => {
    expect(await send({ draft: (draft) => (draft.outputs[1]!.to = outsider.address) })).toBe(
      'PROOF_NOT_VERIFIED',
    )
  })

  test("rule 8: an outsider behind the payee's path", async () => {
    expect(await send({ insist: true, draft: (draft) => (draft.outputs[0]!.to = outsider.address) })).toBe(
      'InvalidProof',
    )
  })

  test('rule 8: a leaf that is not in the list', async () => {
    const cheat: Cheat = {
      draft({ outputs, regulated }) {
        outputs[0]!.to = outsider.address
        Object.assign(regulated.outputPaths[0]!.leaf, {
          low: BigInt(outsider.ownerKey),
          high: BigInt(outsider.ownerKey),
        })
      },
    }
    expect(await send(cheat)).toBe('PROOF_NOT_VERIFIED')
  })

  test('rule 8: one unit over the limit', async () => {
    const cheat: Cheat = {
      draft({ outputs }) {
        outputs[0]!.value += 1n
        outputs[1]!.value -= 1n
      },
    }
    expect(await send(cheat)).toBe('PROOF_NOT_VERIFIED')
  })

  test('rule 8: a payee whose entry ends before the deadline', async () => {
    const path = await pathOf(lapsing.address)
    const cheat: Cheat = {
      draft({ outputs, regulated }) {
        outputs[0]!.to = lapsing.address
        regulated.outputPaths[0] = path
      },
    }
    expect(await send(cheat)).toBe('PROOF_NOT_VERIFIED')
  })

  test('rule 9: a record that understates the payment', async () => {
    const draft = honest.drafts[0]!
    const outputs = outputWitnesses(draft).map((output, j) => ({ ...output!, value: j === 0 ? 1n : 999n }))
    const record = auditRecordOf({
      ...draft,
      from: BigInt(payer.ownerKey),
      assetId: draft.asset.assetId,
      outputs,
    })
    const audit = encryptAudit({ ...draft.regulated!, record })
    expect(await send({ insist: true, body: (body) => (body.audit = audit) })).toBe('InvalidProof')
  })

  test('an open proof over a regulated note', async () => {
    const cheat: Cheat = {
      draft: (draft) =>
        Object.assign(draft, { circuit: 1, regulated: undefined, outputs: [...draft.outputs, null] }),
      body: (body) => (body.policyId = 0),
    }
    expect(await send({ ...cheat, insist: true })).toBe('InvalidProof')
  })
})

describe("a proof against what is not the policy's own", () => {
  test("another auditor's key", async () => {
    expect(await send({ draft: ({ regulated }) => (regulated.auditorKey = otherAuditor.publicKey) })).toBe(
      'InvalidProof',
    )
  })

  test("another policy's root, under this policy's id or under that one's", async () => {
    const { listRoot } = (await getPolicy(issuer, { token: otherToken }))!
    const fromPath = await pathOf(payer.address, otherToken)
    const outputPaths = [await pathOf(outsider.address, otherToken)]
    const borrow =
      (more: object): Cheat['draft'] =>
      (draft) => {
        draft.outputs[0]!.to = outsider.address
        Object.assign(draft.regulated, { listRoot, fromPath, outputPaths }, more)
      }
    expect(await send({ draft: borrow({}) })).toBe('StaleListRoot')
    const draft = borrow({ auditorKey: otherAuditor.publicKey })
    expect(await send({ draft, body: (body) => (body.policyId = 2) })).toBe('PROOF_NOT_VERIFIED')
  })

  test('a root from before a freeze, where one from before a routine update still holds', async () => {
    const proved = await proveAnyway(payer.keys, honest, {})
    const submit = () => refusalOf(issuer.simulateOperation(proved))
    const start = await devnet.client.snapshot()
    onTestFinished(() => devnet.client.revert({ id: start }))
    const before = await devnet.client.snapshot()
    await allow(issuer, { token, address: outsider.address })
    expect(await submit()).toBe('accepted')
    await freeze(issuer, { token, address: payer.address })
    expect(await submit()).toBe('StaleListRoot')

    const { listRoot } = (await getPolicy(issuer, { token }))!
    const [fromPath, outputPaths] = [await pathOf(payer.address), [await pathOf(payee.address)]]
    const current: Cheat = {
      draft: ({ regulated }) => Object.assign(regulated, { listRoot, fromPath, outputPaths }),
    }
    expect(await send(current)).toBe('PROOF_NOT_VERIFIED')
    await thaw(issuer, { token, address: payer.address })
    expect(await submit()).toBe('StaleListRoot')

    await devnet.client.revert({ id: before })
    expect(await submit()).toBe('accepted')
    await rotateAuditor(issuer, { token, auditorKey: createAuditorKeys(5n).publicKey })
    expect(await submit()).toBe('InvalidProof')
  })
})
