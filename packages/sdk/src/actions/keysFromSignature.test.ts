import { secp256k1 } from '@noble/curves/secp256k1.js'
import { createWalletClient, custom, hashMessage, hexToBytes, numberToHex, toHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, test } from 'vitest'
import { keyMessage, seedFromSignature } from './keysFromSignature.js'

const privateKey = numberToHex(7, { size: 32 })
const account = privateKeyToAccount(privateKey)
const vault = '0x1000000000000000000000000000000000000001'

const seedWith = (change, at = vault) => {
  const request = async ({ params: [raw] }) => change(await account.signMessage({ message: { raw } }), raw)
  return seedFromSignature({
    vault: at,
    client: createWalletClient({ account: account.address, transport: custom({ request }) }),
  })
}
const vOf = (signature) => Number.parseInt(signature.slice(130), 16)
const byte = (value) => value.toString(16).padStart(2, '0')

test('gives one seed whether v is 0/1 or 27/28, and s low or high', async () => {
  const zeroBased = (signature) => signature.slice(0, 130) + byte(vOf(signature) - 27)
  const highS = (signature) => {
    const s = secp256k1.Point.Fn.ORDER - BigInt(`0x${signature.slice(66, 130)}`)
    return signature.slice(0, 66) + s.toString(16).padStart(64, '0') + byte(55 - vOf(signature))
  }
  const seed = await seedWith((signature) => signature)
  expect([await seedWith(zeroBased), await seedWith(highS)]).toEqual([seed, seed])
  expect(await seedWith((signature) => signature, '0x2000000000000000000000000000000000000002')).not.toEqual(
    seed,
  )
})

test('refuses a signer that never signs the same way twice', async () => {
  const randomised = (_, raw) => {
    const options = { prehash: false, extraEntropy: true, format: 'recovered' }
    const [recovery, ...rs] = secp256k1.sign(
      hexToBytes(hashMessage({ raw })),
      hexToBytes(privateKey),
      options,
    )
    return toHex(Uint8Array.of(...rs, 27 + recovery))
  }
  await expect(seedWith(randomised)).rejects.toThrow('does not sign the same way twice')
})

test("refuses a smart account's constant signature", async () => {
  await expect(seedWith(() => '0x')).rejects.toThrow('does not sign with a key of its own')
})

test('the message names the vault and warns that the signature is a key', () => {
  expect(keyMessage(vault)).toMatch(/This signature is a key[\s\S]*Vault: 0x1000/)
})
