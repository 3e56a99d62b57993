import { MAX_VALUE, FIELD_ORDER as R } from '@sotto/protocol/internal'
import { createSottoContext, encodeViewingKey, keysFromViewingKey } from '@sotto/sdk'
import {
  checkDisclosure,
  createReceipts,
  parseDisclosure,
  proveBalance,
  proveComparison,
  serializeDisclosure,
  toCheckerArguments,
} from '@sotto/sdk/disclosure'
import { parseChallenge } from '@sotto/sdk/internal'
import { beforeAll, describe, expect, it } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
const challenge = 'loan 17'
let [holder, checker, contract, disclosure] = []

const inSdk = (disclosure, asked = challenge) =>
  codeOf(checkDisclosure(checker, { disclosure, challenge: asked }))

const inContract = (disclosure) =>
  world.devnet.client
    .readContract({ ...contract, functionName: 'check', args: toCheckerArguments(disclosure) })
    .then(
      () => 'no error',
      (error) => error.cause.data.errorName,
    )

beforeAll(async () => {
  const { client, vault } = world.devnet
  holder = await world.funded([50n, 30n, 20n, 5n, 1n])
  checker = createSottoContext({ client, vault })
  const verifier = await deployContract(client, 'DiscloseVerifier')
  contract = await deployContract(client, 'DisclosureChecker', [vault, verifier.address])
  disclosure = await proveBalance(holder, { token: world.token, minimum: 72n, maximum: 76n, challenge })
})

describe('a claim on a balance', () => {
  it('checks in the SDK, with no keys, and in the contract', async () => {
    const received = parseDisclosure(serializeDisclosure(disclosure))
    const checked = await checkDisclosure(checker, { disclosure: received, challenge })
    expect(checked).toMatchObject({
      asset: { token: world.token },
      minimum: 72n,
      maximum: 76n,
      subject: 0n,
      reference: 0n,
    })
    expect(await inContract(received)).toBe('no error')
  })

  it('shows the nullifiers of the notes that it needs, padded to four', async () => {
    const { notes } = await holder.getNotes()
    expect(
      notes.filter(({ nullifier }) => disclosure.nullifiers.includes(nullifier)).map(({ value }) => value),
    ).toEqual([50n, 20n, 5n])
    expect(new Set(disclosure.nullifiers).size).toBe(4)
  })

  it.each([
    ['minimum', (d) => ({ claim: { ...d.claim, minimum: 73n } }), 'InvalidProof'],
    ['maximum', (d) => ({ claim: { ...d.claim, maximum: 75n } }), 'InvalidProof'],
    ['asset', (d) => ({ claim: { ...d.claim, assetId: d.claim.assetId + 1n } }), 'InvalidProof'],
    ['subject', (d) => ({ claim: { ...d.claim, subject: 1n } }), 'InvalidProof'],
    ['reference', (d) => ({ claim: { ...d.claim, reference: 1n } }), 'InvalidProof'],
    ['nullifier', (d) => ({ nullifiers: d.nullifiers.with(0, 1n) }), 'InvalidProof'],
    [
      'nullifier, by the field order',
      (d) => ({ nullifiers: d.nullifiers.with(0, d.nullifiers[0] + R) }),
      'NotInField',
    ],
    ['circuitHash, by the field order', (d) => ({ circuitHash: d.circuitHash + R }), 'NotInField'],
    ['proof', () => ({ proof: Array(8).fill(0n) }), 'InvalidProof'],
    ['frontier', (d) => ({ tree: { ...d.tree, frontier: d.tree.frontier.with(0, 1n) } }), 'UnknownAnchor'],
    ['tree, to an empty one', () => ({ tree: { size: 0, frontier: [] } }), 'UnknownAnchor'],
  ])('is refused with another %s', async (_, change, error) => {
    const altered = { ...disclosure, ...change(disclosure) }
    expect([await inSdk(altered), await inContract(altered)]).toEqual(['DISCLOSURE_INVALID', error])
  })

  it('answers one challenge, on one chain', async () => {
    expect(await inSdk(disclosure, 'loan 18')).toBe('DISCLOSURE_INVALID')
    const relabelled = { ...disclosure, challenge: parseChallenge('loan 18') }
    expect([await inSdk(relabelled, 'loan 18'), await inContract(relabelled)]).toEqual([
      'DISCLOSURE_INVALID',
      'InvalidProof',
    ])
    expect(await inSdk({ ...disclosure, chainId: 1 })).toBe('DISCLOSURE_INVALID')
  })

  it('is not checked under the development key off a local chain', async () => {
    const deployment = Promise.resolve({ ...(await checker.cache.deployment), isLocal: false })
    const elsewhere = { ...checker, cache: { ...checker.cache, deployment } }
    expect(await codeOf(checkDisclosure(elsewhere, { disclosure, challenge }))).toBe('DEVELOPMENT_KEYS')
  })

  it.each([
    ['more than the wallet holds', { minimum: 107n }, 'CLAIM_NOT_PROVABLE'],
    ['what takes five notes', { minimum: 106n }, 'CLAIM_NOT_PROVABLE'],
    ['bounds that no notes meet', { minimum: 7n, maximum: 19n }, 'CLAIM_NOT_PROVABLE'],
    ['nothing', { minimum: 0n }, 'INVALID_ARGUMENT'],
    ['bounds the wrong way round', { minimum: 2n, maximum: 1n }, 'INVALID_ARGUMENT'],
    ['with no challenge', { minimum: 1n, challenge: ' ' }, 'INVALID_ARGUMENT'],
  ])('cannot claim %s', async (_, parameters, code) => {
    expect(await codeOf(proveBalance(holder, { token: world.token, challenge, ...parameters }))).toBe(code)
  })

  it('cannot be made with a viewing key', async () => {
    const watcher = world.wallet({ keys: keysFromViewingKey(encodeViewingKey(holder.keys)) })
    expect(await codeOf(proveBalance(watcher, { token: world.token, minimum: 1n, challenge }))).toBe(
      'MISSING_KEYS',
    )
  })

  it('lapses when one of its notes is spent', async () => {
    const holder = await world.funded([50n, 20n, 5n])
    const disclosure = await proveBalance(holder, { token: world.token, minimum: 72n, challenge })
    expect([await inSdk(disclosure), await inContract(disclosure)]).toEqual(['no error', 'no error'])
    await holder.withdraw({ token: world.token, amount: 50n, to: world.devnet.accounts[3].address })
    expect([await inSdk(disclosure), await inContract(disclosure)]).toEqual([
      'DISCLOSED_NOTE_SPENT',
      'AlreadySpent',
    ])
  })
})

describe('a comparison of two notes', () => {
  it("proves that one's own is worth at least another's, and not the reverse", async () => {
    const [owner, other] = [world.wallet(), world.wallet()]
    const receiptOf = async (sotto, amount, token = world.token) =>
      (await createReceipts(sotto, await sotto.deposit({ token, amount })))[0]
    const [subject, equal, greater] = [
      await receiptOf(owner, 40n),
      await receiptOf(other, 40n),
      await receiptOf(other, 41n),
    ]
    const otherAsset = await receiptOf(other, 1n, world.devnet.tokens.USD)

    const comparison = await proveComparison(owner, { subject, reference: equal, challenge })
    const commitments = [
      (await owner.getNotes()).notes[0].commitment,
      (await other.getNotes()).notes[0].commitment,
    ]
    expect(await checkDisclosure(checker, { disclosure: comparison, challenge })).toMatchObject({
      subject: commitments[0],
      reference: commitments[1],
      minimum: 0n,
      maximum: MAX_VALUE,
    })
    expect(await inContract(comparison)).toBe('no error')
    for (const [own, reference] of [
      [subject, greater],
      [greater, subject],
      [subject, otherAsset],
    ])
      expect(await codeOf(proveComparison(owner, { subject: own, reference, challenge }))).toBe(
        'CLAIM_NOT_PROVABLE',
      )
  })
})
