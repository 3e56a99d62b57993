// The files and links that one party hands to another.
import { foldStatement, operationDigest, statementWords } from '@sotto/protocol/internal'
import { verifyProof } from '@sotto/prover'
import { keysSigner, parseOperation, reviewOperation } from '@sotto/sdk'
import { parseAuditorKey } from '@sotto/sdk/compliance'
import { checkDisclosure, checkReceipt, parseDisclosure, parseReceipt } from '@sotto/sdk/disclosure'
import { parseClaimLink } from '@sotto/sdk/internal'
import * as settlement from '@sotto/sdk/settlement'
import { recoverTypedDataAddress } from 'viem'
import { expect, test } from 'vitest'
import { parseManifest } from '../../../packages/artifacts/src/manifest.js'
import { escrowMessage, offerHashOf } from '../../../packages/sdk/src/extensions/settlement/escrow/terms.js'
import { toLink } from '../../../packages/sdk/src/extensions/settlement/fragment.js'
import { swapIdOf } from '../../../packages/sdk/src/extensions/settlement/swap/swap.js'
import { walletOf } from './chain.fixture.js'
import { KEYS, PAYEE, PAYER, PUBLIC_PAYEE } from './parties.fixture.js'
import {
  ASSETS,
  chainId,
  expectWhole,
  INVOICE,
  jsonOf,
  jsonOfLink,
  LATER,
  textOf,
  tokens,
  vault,
} from './set.fixture.js'

const [payer, payee] = [walletOf(KEYS.payer), walletOf(KEYS.payee)]

/** The key that the set was proved under, which a later checkout's development key need not be. */
const keyOf = (circuit) => parseManifest(textOf(`manifests/${circuit}.json`), circuit)

const operationOf = (name) => parseOperation(textOf(`operations/${name}.json`))

test.each([
  ...['unsigned', 'signed', 'proved', 'ticket'].map((name) => [`operations/${name}.json`, parseOperation]),
  ['receipt.json', parseReceipt],
  ['disclosure.json', parseDisclosure],
  ['swap/proposed.json', settlement.parseSwap],
  ['swap/ready.json', settlement.parseSwap],
])('reads all of %s', (file, read) => expectWhole(read(textOf(file)), jsonOf(file)))

test.each([
  ['links/claim.txt', parseClaimLink],
  ['links/bound-claim.txt', parseClaimLink],
  ['links/swap.txt', settlement.parseSwap],
])('reads all of %s', (file, read) => expectWhole(read(textOf(file)), jsonOfLink(textOf(file))))

test('an unsigned operation says what it pays, and gets the signature that it got then', async () => {
  const unsigned = operationOf('unsigned')
  expect(reviewOperation(KEYS.payer, unsigned).joinsplits).toEqual([
    {
      asset: ASSETS.BOND,
      payments: [{ role: 'payment', to: PAYEE, value: 3000n, memo: 'Coupon' }],
      publicValue: 0n,
      change: 5750n,
    },
  ])
  expect(await keysSigner(KEYS.payer).sign(unsigned)).toEqual(operationOf('signed').signatures)
})

test("a proved operation's proof still holds for it", async () => {
  const proved = operationOf('proved')
  const {
    deadline,
    joinsplits: [joinsplit],
  } = proved.operation
  const words = statementWords({
    operationDigest: operationDigest(proved, proved.operation),
    deadline,
    tree: joinsplit,
    joinsplit,
    auditorKey: parseAuditorKey(textOf('keys/auditor-key.txt')),
  })
  const { verificationKey } = keyOf('regulated-transfer')
  expect(
    await verifyProof({ verificationKey, proof: joinsplit.proof, publicSignals: foldStatement(words) }),
  ).toBe(true)
})

test('a receipt proves its payment', async () => {
  expect(await checkReceipt(walletOf(), parseReceipt(textOf('receipt.json')))).toMatchObject({
    asset: ASSETS.USD,
    amount: 25_000_000n,
    to: PAYEE,
    sender: PAYER,
    memo: 'Invoice 17 ☕',
    document: INVOICE,
  })
})

test('a disclosure proves its claim', async () => {
  const checker = walletOf(undefined, { prover: { key: keyOf } })
  const disclosure = parseDisclosure(textOf('disclosure.json'))
  expect(await checkDisclosure(checker, { disclosure, challenge: 'loan' })).toMatchObject({
    asset: ASSETS.USD,
    minimum: 20_000_000n,
    maximum: 200_000_000n,
  })
})

test("a claim link finds its money, and its sender's words find the link", async () => {
  const link = textOf('links/claim.txt')
  const gift = { state: 'open', asset: ASSETS.USD, amount: 3_000_000n, memo: 'Gift' }
  expect(await settlement.getClaimLink(walletOf(), { link })).toEqual(gift)
  const own = await settlement.getClaimLinks(payer)
  expect(own).toMatchObject([{ amount: 2_000_000n }, gift])
  expect(parseClaimLink(own[1].link)).toEqual(parseClaimLink(link))
})

test('reads a payment request', () => {
  expect(settlement.parsePaymentRequest(textOf('links/request.txt'))).toEqual({
    chainId,
    vault,
    to: PAYER,
    token: tokens.USD,
    amount: 9_990_000n,
    memo: 'Order 5',
  })
})

test('a swap keeps the id that its proofs are bound to', () => {
  const { terms } = settlement.parseSwap(textOf('swap/ready.json'))
  expect(swapIdOf(terms)).toBe('0xd54569117939a93763b1a402a86a644fadbb2c22a8f7055bd7460a08f0a88448')
})

test("an escrow offer bears its seller's signature, and both parties find the escrow", async () => {
  const link = textOf('links/escrow.txt')
  const { asset, ...signed } = await settlement.getEscrowOffer(payer, { link })
  expectWhole(signed, jsonOfLink(link))
  const { offer, signature } = signed
  expect([asset, offer.amount, offer.arbiter]).toEqual([ASSETS.USD, 6_000_000n, PUBLIC_PAYEE])
  const message = await escrowMessage(payer, 'Offer', { offer: offerHashOf(offer) })
  expect(await recoverTypedDataAddress({ ...message, signature })).toBe(offer.seller.key)
  expect(await settlement.getEscrows(payer)).toMatchObject([
    { side: 'buyer', state: 'funded', terms: { offer } },
  ])
  expect(await settlement.getEscrows(payee)).toMatchObject([{ side: 'seller' }])

  const later = toLink('escrow', JSON.stringify({ ...jsonOfLink(link), version: 2 }))
  await expect(settlement.getEscrowOffer(payer, { link: later })).rejects.toThrow(LATER)
})
