import { commitmentOf, decryptNote, fromHex, splitCiphertexts } from '@sotto/protocol/internal'
import { startRelayer } from '@sotto/relayer'
import { allow } from '@sotto/sdk/compliance'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import {
  affirmSwap,
  cancelSwap,
  getSwapStatus,
  parseSwap,
  proposeSwap,
  serializeSwap,
  settleSwap,
  swapToLink,
} from '@sotto/sdk/settlement'
import { expect, onTestFinished, test } from 'vitest'
import { operationOf } from '../../../packages/sdk/src/extensions/settlement/swap/swap.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
const leg = (from, to, token, amount, id) => ({
  from: from.getAddress(),
  to: to.getAddress(),
  token,
  amount,
  id,
})
const affirm = async (party, swap, rest) => affirmSwap(party, { swap: parseSwap(swapToLink(swap)), ...rest })
const holding = async (party, token, id) => (await party.getBalance({ token, id })).available

/** The honest party gives 40 GOLD for `owed` USD, and has put its part in. */
async function offer(owed = [30n], rest = {}) {
  const { USD, GOLD } = world.devnet.tokens
  const [honest, other] = [await world.funded([100n]), world.wallet()]
  await other.deposit({ token: USD, amount: 100n })
  const legs = [leg(honest, other, GOLD, 40n), ...owed.map((amount) => leg(other, honest, USD, amount))]
  return { honest, other, swap: await affirm(honest, await proposeSwap(honest, { legs, ...rest })) }
}

/** A part that pays whatever the cheat likes. */
async function partPaying(cheat, payments, token = world.devnet.tokens.USD) {
  const { operation, drafts } = await cheat.prepareOperation({ token, payments })
  await cheat.releaseOperation(drafts[0])
  return { body: operation.joinsplits[0], payouts: [] }
}

test('three parties exchange a regulated token, an open one and an NFT, and a mediator approves last', async () => {
  const { tokens, accounts } = world.devnet
  const [a, b, c] = [world.wallet(), world.wallet(), world.wallet()]
  await allow(a, { token: tokens.BOND, address: [a.getAddress(), b.getAddress()] })
  await a.deposit({ token: tokens.BOND, amount: 10n })
  await b.deposit({ token: tokens.USD, amount: 100n })
  await c.deposit({ token: tokens.ART, id: 2n, amount: 1n })
  const legs = [leg(a, b, tokens.BOND, 7n), leg(b, c, tokens.USD, 60n), leg(c, a, tokens.ART, 1n, 2n)]
  let swap = await proposeSwap(a, { legs, mediator: accounts[4].address })
  for (const party of [a, b, c, a]) swap = await affirm(party, swap)
  expect(await getSwapStatus(a, { swap })).toMatchObject({ state: 'open', waitingFor: [b.getAddress()] })
  expect(await codeOf(settleSwap(a, { swap }))).toBe('SWAP_INCOMPLETE')
  swap = await affirm(b, swap)

  const file = serializeSwap(swap)
  for (const party of [a, b, c])
    for (const secret of [
      party.keys.nk,
      party.keys.account,
      ...(await party.getNotes()).notes.flatMap((n) => [n.blinding]),
    ])
      expect(file).not.toContain(String(secret))
  expect(await codeOf(settleSwap(a, { swap }))).toBe('MISSING_ACCOUNT')
  const { txHash } = await settleSwap(world.wallet({ client: accounts[4].client, keys: undefined }), { swap })
  expect(await getSwapStatus(b, { swap })).toMatchObject({ state: 'settled', txHash })
  expect(
    await Promise.all([
      holding(a, tokens.BOND),
      holding(b, tokens.BOND),
      holding(c, tokens.USD),
      holding(a, tokens.ART, 2n),
    ]),
  ).toEqual([3n, 7n, 60n, 1n])
})

test('an honest party signs nothing that cheats it, and keeps its funds', async () => {
  const { honest, other, swap } = await offer([30n, 30n])
  await other.deposit({ token: world.token, amount: 100n })
  const to = honest.getAddress()
  const paying = (...amounts) => amounts.map((amount) => ({ to, amount }))
  const fair = await partPaying(other, paying(30n, 30n))
  const [first] = splitCiphertexts(fromHex(fair.body.ciphertexts), 1)
  const { note } = decryptNote(honest.keys, { commitment: fair.body.commitments[0], ciphertext: first })
  const withBody = (change) => ({ ...fair, body: { ...fair.body, ...change } })
  const { nullifiers, commitments, ciphertexts } = fair.body

  const cheats = {
    'its legs left out': [
      await partPaying(other, [{ to: other.getAddress(), amount: 60n }]),
      'SWAP_LEG_UNPAID',
    ],
    'a changed amount': [await partPaying(other, paying(30n, 29n)), 'SWAP_LEG_UNPAID'],
    'one note for two debts': [await partPaying(other, paying(30n)), 'SWAP_LEG_UNPAID'],
    'another token': [await partPaying(other, paying(30n, 30n), world.token), 'SWAP_LEG_UNPAID'],
    'a garbage ciphertext': [
      withBody({ ciphertexts: `0x${'ab'.repeat(100)}${ciphertexts.slice(202)}` }),
      'SWAP_LEG_UNPAID',
    ],
    'a ciphertext that claims more than its note': [
      withBody({ commitments: commitments.with(0, commitmentOf({ ...note, value: 1n })) }),
      'SWAP_LEG_UNPAID',
    ],
    'a commitment that the vault would read as a nullifier': [
      withBody({ nullifiers: nullifiers.slice(0, 1), commitments: [...commitments, 0n] }),
      'SWAP_TAMPERED',
    ],
    "the honest party's own joinsplit, whose change is its own": [swap.parts[0], 'SWAP_LEG_UNPAID'],
  }
  for (const [name, [part, code]] of Object.entries(cheats))
    expect(await codeOf(affirm(honest, { ...swap, parts: [swap.parts[0], part] })), name).toBe(code)
  expect(await cancelSwap(honest, { swap })).toEqual({ txHash: undefined })
  expect(await world.available(honest)).toBe(100n)
  expect(await codeOf(affirm(honest, { ...swap, parts: [swap.parts[0], fair] }))).toBe('SWAP_ENDED')
})

test('a signed part cannot be lifted out, or used under other terms', async () => {
  const { honest, other, swap: offered } = await offer()
  const swap = await affirm(honest, await affirm(other, offered))
  const simulate = (terms, parts) =>
    other.simulateOperation({
      ...terms,
      operation: operationOf(terms, parts, (part) => ({ ...part.body, ...part.proved })),
    })
  await expect(simulate(swap.terms, swap.parts.slice(0, 1))).rejects.toThrow('InvalidProof')
  const legs = swap.terms.legs.with(1, { ...swap.terms.legs[1], amount: 1n })
  await expect(simulate({ ...swap.terms, legs }, swap.parts)).rejects.toThrow('InvalidProof')
  expect((await simulate(swap.terms, swap.parts)).gas).toBeGreaterThan(0n)

  expect((await cancelSwap(honest, { swap })).txHash).toMatch(/^0x/)
  expect((await getSwapStatus(honest, { swap })).state).toBe('cancelled')
  expect(await codeOf(settleSwap(other, { swap }))).toBe('SWAP_ENDED')
  expect(await world.available(honest)).toBe(100n)
})

test('one party pays a relayer for the whole swap', async () => {
  const { accounts, vault, tokens } = world.devnet
  const relayer = await startRelayer({ client: accounts[1].client, vault, port: 0, pollMs: 100 })
  onTestFinished(() => relayer.stop())
  const { honest, other, swap: offered } = await offer()
  await other.deposit({ token: tokens.USD, amount: 500_000_000n })
  const relayed = world.wallet({ words: other.words, submitter: relayerSubmitter({ url: relayer.url }) })
  const swap = await affirm(honest, await affirm(relayed, offered, { payFee: true }))
  const { txHash } = await settleSwap(relayed, { swap })
  expect((await world.devnet.client.getTransaction({ hash: txHash })).from).toBe(
    accounts[1].address.toLowerCase(),
  )
  expect([await holding(honest, tokens.USD), await world.available(relayed)]).toEqual([30n, 40n])
})

test('left alone, a swap expires and frees its notes', async () => {
  const { honest, other, swap } = await offer([30n], { validFor: 60 })
  expect(await world.available(honest)).toBe(0n)
  await world.pass(120)
  expect([(await getSwapStatus(honest, { swap })).state, await world.available(honest)]).toEqual([
    'expired',
    100n,
  ])
  expect(await codeOf(affirm(other, swap))).toBe('SWAP_ENDED')
})
