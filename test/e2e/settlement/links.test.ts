import { encodeViewingKey, keysFromViewingKey } from '@sotto/sdk'
import { allow } from '@sotto/sdk/compliance'
import { parseClaimLink } from '@sotto/sdk/internal'
import {
  claim,
  createClaimLink,
  createPaymentRequest,
  getClaimLink,
  getClaimLinks,
  parsePaymentRequest,
  reclaimLink,
} from '@sotto/sdk/settlement'
import fc from 'fast-check'
import { erc20Abi } from 'viem'
import { expect, test } from 'vitest'
import { writeClaimLink } from '../../../packages/sdk/src/extensions/settlement/links/claimLink.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
const publicBalance = (owner) =>
  world.devnet.client.readContract({
    address: world.token,
    abi: erc20Abi,
    functionName: 'balanceOf',
    args: [owner],
  })

test('a link keeps its secret in the fragment, and pays once', async () => {
  const [sender, first, second] = [await world.funded([100n]), world.wallet(), world.wallet()]
  const { link } = await createClaimLink(sender, {
    token: world.token,
    amount: 25n,
    memo: 'Welcome',
    baseUrl: 'https://wallet.example/',
  })
  expect(link.split('#')[0]).toBe('https://wallet.example/')
  expect(await getClaimLink(world.wallet({ keys: undefined }), { link })).toMatchObject({
    state: 'open',
    amount: 25n,
    memo: 'Welcome',
  })
  await claim(first, { link: `${link.slice(0, 70)}\r\n${link.slice(70)}` })
  expect(await codeOf(claim(second, { link }))).toBe('LINK_CLAIMED')
  expect(await Promise.all([sender, first, second].map(world.available))).toEqual([75n, 25n, 0n])
})

test('whoever relays a claim cannot redirect it', async () => {
  const { accounts, vault } = world.devnet
  const [sender, thief] = [await world.funded([100n]), world.wallet()]
  const { link } = await createClaimLink(sender, { token: world.token, amount: 25n })
  const submitter = {
    quote: async () => ({}),
    status: async () => ({ state: 'pending' }),
    async submit({ operation }) {
      const payouts = [{ ...operation.payouts[0], recipient: accounts[9].address }]
      const redirected = { chainId: 31337, vault, operation: { ...operation, payouts } }
      await expect(thief.submitOperation(redirected)).rejects.toThrow('InvalidProof')
      return thief.submitOperation({ ...redirected, operation })
    },
  }
  await claim(world.wallet({ keys: undefined, submitter }), { link, to: accounts[8].address })
  expect([await publicBalance(accounts[8].address), await publicBalance(accounts[9].address)]).toEqual([
    25n,
    0n,
  ])
})

test('a bound link holds no key, and pays its one address', async () => {
  const [sender, holder, { accounts }] = [await world.funded([100n]), world.wallet(), world.devnet]
  const { link } = await createClaimLink(sender, {
    token: world.token,
    amount: 25n,
    boundTo: accounts[7].address,
  })
  const parsed = parseClaimLink(link)
  expect(parsed).not.toHaveProperty('secret')
  expect(await codeOf(claim(holder, { link, to: holder.getAddress() }))).toBe('LINK_BOUND')
  parsed.operation.payouts[0].recipient = accounts[6].address
  await expect(getClaimLink(holder, { link: writeClaimLink(parsed) })).rejects.toThrow('InvalidProof')
  await claim(holder, { link })
  expect([await publicBalance(accounts[7].address), (await getClaimLink(holder, { link })).state]).toEqual([
    25n,
    'claimed',
  ])
})

test('the sender takes links back, from its words or from the same store, and a viewing key cannot', async () => {
  const sender = await world.funded([100n])
  const open = await createClaimLink(sender, { token: world.token, amount: 25n })
  const bound = await createClaimLink(sender, {
    token: world.token,
    amount: 10n,
    boundTo: world.devnet.accounts[5].address,
  })
  const watching = world.wallet({ keys: keysFromViewingKey(encodeViewingKey(sender.keys)) })
  expect(await codeOf(getClaimLinks(watching))).toBe('MISSING_KEYS')

  const restored = world.wallet({ words: sender.words })
  expect(await getClaimLinks(restored)).toMatchObject([
    { linkId: bound.linkId, state: 'open' },
    { link: open.link, amount: 25n },
  ])
  await reclaimLink(restored, { linkId: open.linkId })
  await reclaimLink(sender, { linkId: bound.linkId })
  expect(await world.available(restored)).toBe(100n)
  for (const { link } of [open, bound])
    expect(await codeOf(claim(world.wallet(), { link }))).toBe('LINK_CLAIMED')
})

test('an allowlisted asset is refused with the reason, and nothing moves', async () => {
  const [sender, token] = [world.wallet(), world.devnet.tokens.BOND]
  await allow(sender, { token, address: sender.getAddress() })
  await sender.deposit({ token, amount: 10n })
  expect(await codeOf(createClaimLink(sender, { token, amount: 5n }))).toBe('LINK_NOT_ALLOWED')
  expect((await sender.getBalance({ token })).available).toBe(10n)
})

test('a payment request says where to pay', async () => {
  const payee = world.wallet()
  const asked = { token: world.token, amount: 12n, memo: 'Café <b>' }
  expect(parsePaymentRequest((await createPaymentRequest(payee, asked)).link)).toMatchObject({
    ...asked,
    to: payee.getAddress(),
  })
})

test('a damaged link is read or refused by name, and no error repeats it', () => {
  const secret = `0x${'5a'.repeat(32)}`
  const link = writeClaimLink({ chainId: 1, vault: world.devnet.vault, secret, birthday: 0n })
  const codes = new Set()
  fc.assert(
    fc.property(fc.nat(link.length), fc.nat(9), fc.string({ maxLength: 4 }), (at, cut, put) => {
      try {
        parseClaimLink(link.slice(0, at) + put + link.slice(at + cut))
      } catch (error) {
        codes.add(error.code)
        expect(error.message).not.toContain('5a5a')
      }
    }),
    { seed: 6, numRuns: 2000 },
  )
  expect([...codes].filter((code) => code !== 'UNSUPPORTED_VERSION')).toEqual(['MALFORMED_DATA'])
})
