import { startRelayer } from '@sotto/relayer'
import { NATIVE } from '@sotto/sdk'
import { escrowAbi, vaultAbi } from '@sotto/sdk/abis'
import { allow } from '@sotto/sdk/compliance'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import {
  collectEscrow,
  decideEscrow,
  fundEscrow,
  getEscrow,
  getEscrows,
  markEscrowReady,
  offerEscrow,
  refundEscrow,
} from '@sotto/sdk/settlement'
import { erc20Abi } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { escrowMessage, partyAccount } from '../../../packages/sdk/dist/extensions/settlement/escrow/terms.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { interceptor } from './interceptor.fixture.js'

const world = useWorld()
const wallet = (config) => world.wallet({ contracts: world.devnet.deployment.contracts, ...config })
const arbiter = () => wallet({ client: world.devnet.accounts[4].client, keys: undefined })

async function funded({
  buyer = wallet(),
  seller = wallet(),
  asset = { token: world.token },
  amount = 60n,
  held = 100n,
  ...rest
} = {}) {
  await buyer.deposit({ ...asset, amount: held })
  const { link } = await offerEscrow(seller, {
    ...asset,
    amount,
    arbiter: world.devnet.accounts[4].address,
    ...rest,
  })
  const { id, txHash } = await fundEscrow(buyer, { link })
  const holdings = () =>
    Promise.all([buyer, seller].map(async (party) => (await party.getBalance(asset)).available))
  return { buyer, seller, link, id, txHash, holdings }
}

const call = (functionName, args, gas) =>
  world.devnet.client.simulateContract({
    address: world.devnet.deployment.contracts.Escrow,
    abi: escrowAbi,
    functionName,
    args,
    gas,
  })

test('releases once both are ready, with every step relayed and no public address of theirs', async () => {
  const { accounts, vault, deployment, client } = world.devnet
  const relayer = await startRelayer({
    client: accounts[1].client,
    vault,
    contracts: deployment.contracts,
    port: 0,
    pollMs: 100,
  })
  onTestFinished(() => relayer.stop())
  const submitter = relayerSubmitter({ url: relayer.url })
  const { buyer, seller, id, txHash, link, holdings } = await funded({
    buyer: wallet({ submitter }),
    seller: wallet({ submitter }),
    asset: { token: NATIVE },
    held: 10n ** 18n,
  })
  expect(await fundEscrow(buyer, { link })).toEqual({ id, txHash })
  const restored = wallet({ words: seller.words, submitter })
  expect(await getEscrows(restored)).toMatchObject([{ id, side: 'seller', state: 'funded', amount: 60n }])
  const steps = [await markEscrowReady(restored, { id })]
  expect((await holdings())[1]).toBe(0n)
  steps.push(await markEscrowReady(buyer, { id }), { txHash })
  for (const step of steps)
    expect((await client.getTransaction({ hash: step.txHash })).from).toBe(accounts[1].address.toLowerCase())
  expect([(await getEscrow(arbiter(), { id })).state, (await holdings())[1]]).toEqual(['released', 60n])
})

test.each([
  [60n, 'released'],
  [0n, 'refunded'],
  [25n, 'split'],
])('the arbiter gives the seller %s of a regulated token, once', async (sellerShare, state) => {
  const [buyer, seller, token] = [wallet(), wallet(), world.devnet.tokens.BOND]
  await allow(buyer, { token, address: [buyer.getAddress(), seller.getAddress()] })
  const { id, holdings } = await funded({ buyer, seller, asset: { token } })
  expect(await codeOf(decideEscrow(buyer, { id, sellerShare }))).toBe('ESCROW_REFUSED')
  await decideEscrow(arbiter(), { id, sellerShare })
  const escrow = await getEscrow(buyer, { id })
  expect([escrow.state, await holdings()]).toEqual([state, [100n - sellerShare, sellerShare]])
  await expect(call('decide', [escrow.terms, 0n, '0x'])).rejects.toThrow('WrongStage')
})

test("a buyer or a relayer cannot change the amount, the seller's note or the buyer's", async () => {
  const seen = {}
  const submitter = interceptor(world.devnet, escrowAbi, async (attempt) => {
    seen.amount = await attempt((_, { offer }) => (offer.amount = 1n))
    seen.sellerNote = await attempt((_, { offer }) => (offer.seller.note.ciphertext = '0x01'))
    seen.buyerNote = await attempt((_, { buyer }) => (buyer.note.key += 1n))
    seen.unchanged = await attempt(() => {})
  })
  await funded({ buyer: wallet({ submitter }) })
  expect(seen).toEqual({
    amount: 'WrongSigner',
    sellerNote: 'WrongSigner',
    buyerNote: 'EscrowNotBound',
    unchanged: 'accepted',
  })
})

test("a buyer that pays less than the offer gets no escrow, and so no claim on others' funds", async () => {
  const cheat = wallet()
  const seen = []
  const submitter = interceptor(world.devnet, escrowAbi, async (attempt, { submitter, context }) => {
    const unsigned = await cheat.prepareOperation({
      token: world.token,
      payouts: [{ to: submitter, amount: 59n }],
      submitter,
      context,
    })
    const { operation } = await cheat.proveOperation(await cheat.signOperation(unsigned))
    seen.push(await attempt((given) => Object.assign(given, operation)))
  })
  await cheat.deposit({ token: world.token, amount: 59n })
  await funded({ buyer: wallet({ submitter }) })
  expect(seen).toEqual(['WrongAmount'])
})

test('one side cannot speak for the other, for the arbiter or for another escrow, nor starve a release', async () => {
  const { buyer, seller, id } = await funded()
  const { terms } = await getEscrow(seller, { id })
  const other = await getEscrow(seller, await funded({ seller }))
  const signed = async (party, { nonce }, type, message) =>
    partyAccount(party, nonce).signTypedData(await escrowMessage(party, type, message))
  const sellerReady = await signed(seller, terms.offer.seller, 'Ready', { escrow: id })
  await expect(call('markReady', [terms, 0, sellerReady])).rejects.toThrow('WrongSigner')
  await expect(call('markReady', [other.terms, 1, sellerReady])).rejects.toThrow('WrongSigner')
  const decision = await signed(seller, terms.offer.seller, 'Decision', { escrow: id, sellerShare: 60n })
  await expect(call('decide', [terms, 60n, decision])).rejects.toThrow('WrongSigner')
  await expect(call('refund', [terms])).rejects.toThrow('NotExpired')
  await expect(call('deliver', [terms, 1])).rejects.toThrow('NothingOwed')
  await expect(
    call('depositShare', [{ standard: 1, token: world.token, id: 0n }, terms.offer.seller.note, 60n]),
  ).rejects.toThrow('NotEscrow')
  await markEscrowReady(buyer, { id })
  await expect(call('markReady', [terms, 1, sellerReady], 400_000n)).rejects.toThrow('NotEnoughGas')
  await call('markReady', [terms, 1, sellerReady])
})

test('a share that the vault will not take waits, and is delivered later or leaves in public', async () => {
  const { client, vault, accounts } = world.devnet
  const { buyer, seller, id, holdings } = await funded()
  const govern = (functionName, args) =>
    client.writeContract({ address: vault, abi: vaultAbi, functionName, args })
  await govern('pause', [3600])
  await decideEscrow(arbiter(), { id, sellerShare: 25n })
  expect((await getEscrow(seller, { id })).owed).toEqual({ buyer: 35n, seller: 25n })
  await collectEscrow(seller, { id, to: accounts[8].address })
  expect(
    await client.readContract({
      address: world.token,
      abi: erc20Abi,
      functionName: 'balanceOf',
      args: [accounts[8].address],
    }),
  ).toBe(25n)
  await govern('unpause')
  await collectEscrow(buyer, { id })
  expect(await holdings()).toEqual([75n, 0n])
  expect(await codeOf(collectEscrow(buyer, { id }))).toBe('ESCROW_REFUSED')
})

test('after expiry the buyer gets an NFT back, and nobody can release it', async () => {
  const asset = { token: world.devnet.tokens.ART, id: 5n }
  const { buyer, seller, id, holdings } = await funded({ asset, amount: 1n, held: 1n, validFor: 100 })
  await markEscrowReady(buyer, { id })
  await world.pass(200)
  expect(await codeOf(markEscrowReady(seller, { id }))).toBe('ESCROW_REFUSED')
  await expect(call('markReady', [(await getEscrow(seller, { id })).terms, 1, '0x'])).rejects.toThrow(
    'EscrowExpired',
  )
  await refundEscrow(arbiter(), { id })
  expect(await holdings()).toEqual([1n, 0n])
})
