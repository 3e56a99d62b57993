import { addressAt, keysFromSeed } from '@sotto/protocol'
import { createClient, custom, encodeFunctionData, getAddress, toHex } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { addressRegistryAbi as abi } from '../../abis/index.js'
import { startDevnet } from '../../extensions/testing/index.js'
import { registerAddress } from './register.js'
import { resolveRecipient } from './resolveRecipient.js'

const address = addressAt(keysFromSeed(new Uint8Array(64)))
const stranger = (index) => getAddress(toHex(0x10000 + index, { size: 20 }))
let devnet, registry, payee

async function lookUp(to, lookup?) {
  const asked = []
  const request = (call) => asked.push(JSON.stringify(call)) && devnet.client.request(call)
  const found = await resolveRecipient(createClient({ transport: custom({ request }) }), {
    to,
    registry,
    lookup,
  })
  return { found, wasNamed: asked.join().includes(to.slice(2).toLowerCase()) }
}

// A page's worth of other entries puts the payee on the second page.
beforeAll(async () => {
  devnet = await startDevnet({ anvilArgs: ['--auto-impersonate'] })
  registry = devnet.deployment.contracts.AddressRegistry
  payee = devnet.accounts[3]
  const data = encodeFunctionData({ abi, functionName: 'register', args: ['rubbish'] })
  for (let i = 0; i < 250; i++) {
    await devnet.client.setBalance({ address: stranger(i), value: 10n ** 18n })
    await devnet.client.request({
      method: 'eth_sendTransactionSync',
      params: [{ from: stranger(i), to: registry, data, gas: '0x40000' }],
    })
  }
  await devnet.client.waitForTransactionReceipt({
    hash: await registerAddress(payee.client, { registry, address }),
  })
})

afterAll(() => devnet.stop())

test('finds a payee without naming it to the node, unless told to', async () => {
  expect(await lookUp(payee.address)).toEqual({ found: address, wasNamed: false })
  expect(await lookUp(payee.address, 'direct')).toEqual({ found: address, wasNamed: true })
})

test('refuses an entry that is no Sotto address', async () => {
  await expect(lookUp(stranger(249))).rejects.toMatchObject({ code: 'REGISTRY_ENTRY_INVALID' })
})

test('refuses an account that never registered, or has ended its registration', async () => {
  await expect(lookUp(stranger(250))).rejects.toMatchObject({ code: 'RECIPIENT_NOT_REGISTERED' })
  await devnet.client.waitForTransactionReceipt({
    hash: await registerAddress(payee.client, { registry, address: null }),
  })
  await expect(lookUp(payee.address)).rejects.toMatchObject({ code: 'RECIPIENT_NOT_REGISTERED' })
})
