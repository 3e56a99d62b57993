import { secp256k1 } from '@noble/curves/secp256k1.js'
import {
  domainSeparator,
  encodeAbiParameters,
  keccak256,
  numberToHex,
  stringToHex,
  toFunctionSelector,
} from 'viem'
import { expect, test } from 'vitest'
import { startProxy } from '../../support/proxy.fixture.js'
import { useWorld } from '../../support/world.fixture.js'

const world = useWorld()
const text = (value) => ({ result: encodeAbiParameters([{ type: 'string' }], [value]) })
const absent = { error: { code: 3, message: 'execution reverted' } }

/** Deposits by permit, with the token's `views` answered as given, and the signature changed by `change`. */
async function deposit({ views = {}, change = (signature) => signature, signed = [] }) {
  const { client, rpcUrl, tokens } = world.devnet
  const answers = new Map(
    Object.entries(views).map(([name, reply]) => [toFunctionSelector(`${name}()`), reply]),
  )
  const { publicClient } = await startProxy(rpcUrl, ({ params }) => answers.get(params?.[0]?.data))
  const wallet = world.browserWallet({
    async eth_signTypedData_v4(call) {
      signed.push(JSON.parse(call.params[1]).domain)
      return change(await client.request(call))
    },
  })
  const sotto = world.wallet({ client: wallet, publicClient })
  return (await sotto.deposit({ token: tokens.USD, amount: 5n, permit: true })).credited
}

test('takes a signature with a high s and a v of 0 or 1', async () => {
  const change = (signature) => {
    const s = secp256k1.Point.Fn.ORDER - BigInt(`0x${signature.slice(66, 130)}`)
    return (
      signature.slice(0, 66) +
      numberToHex(s, { size: 32 }).slice(2) +
      (signature.endsWith('1b') ? '01' : '00')
    )
  }
  expect(await deposit({ change })).toBe(5n)
})

test('signs for a token that was renamed, by its ERC-5267 domain', async () => {
  expect(await deposit({ views: { name: text('Renamed') } })).toBe(5n)
})

test("signs under the token's own version", async () => {
  const domain = { name: 'Odd', version: '7', chainId: 31337, verifyingContract: world.devnet.tokens.USD }
  const separator = { result: domainSeparator({ domain }) }
  const views = { name: text('Odd'), version: text('7'), eip712Domain: absent, DOMAIN_SEPARATOR: separator }
  const signed = []
  // The real token knows nothing of this domain, so an approval takes the permit's place.
  expect(await deposit({ views, signed })).toBe(5n)
  expect(signed).toMatchObject([{ name: 'Odd', version: '7' }])
})

test("refuses DAI's form of permit before it asks for a signature", async () => {
  const form = 'Permit(address holder,address spender,uint256 nonce,uint256 expiry,bool allowed)'
  const [views, signed] = [{ PERMIT_TYPEHASH: { result: keccak256(stringToHex(form)) } }, []]
  await expect(deposit({ views, signed })).rejects.toThrow('has no ERC-2612 permit')
  expect(signed).toEqual([])
})

test("refuses a contract account's signature as a permit", async () => {
  await expect(deposit({ change: (signature) => `${signature}00` })).rejects.toThrow('a key of its own')
})
