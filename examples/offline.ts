import {
  createMnemonic,
  createSottoClient,
  encodeViewingKey,
  keysFromMnemonic,
  keysFromViewingKey,
  keysSigner,
  parseOperation,
  serializeOperation,
  signOperation,
} from '@sotto/sdk'
import { startDevnet } from '@sotto/sdk/testing'

const { client, vault, tokens, accounts, stop } = await startDevnet()
const keys = keysFromMnemonic(createMnemonic())

// Online, with a viewing key only.
const watching = createSottoClient({ client, vault, keys: keysFromViewingKey(encodeViewingKey(keys)) })
await watching.deposit({ token: tokens.USD, amount: 100n })
const payouts = [{ to: accounts[1]!.address, amount: 25n }]
const file = serializeOperation(await watching.prepareOperation({ token: tokens.USD, payouts }))

// Offline, with the spend key and no node.
const unsigned = parseOperation(file)
if (unsigned.stage !== 'unsigned') throw new Error('This operation is signed already.')
const signer = keysSigner(keys, {
  approve(review) {
    console.log('Signing for', review.payouts)
    return true
  },
})
const signed = await signOperation({ signer }, unsigned)

// Online again.
const pending = await watching.submitOperation(await watching.proveOperation(signed))
console.log((await watching.waitForOperation(pending)).status) // settled
await stop()
