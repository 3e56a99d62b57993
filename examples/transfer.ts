import { createMnemonic, createSottoClient, keysFromMnemonic, parseAmount } from '@sotto/sdk'
import { startDevnet } from '@sotto/sdk/testing'

const { client, vault, tokens, stop } = await startDevnet()
const payer = createSottoClient({ client, vault, keys: keysFromMnemonic(createMnemonic()) })
const payee = createSottoClient({ client, vault, keys: keysFromMnemonic(createMnemonic()) })

await payer.deposit({ token: tokens.USD, amount: parseAmount('100', 6) })
await payer.transfer({ token: tokens.USD, amount: 25_000_000n, to: payee.getAddress(), memo: 'Invoice 17' })
console.log(await payee.getBalance({ token: tokens.USD })) // { available: 25000000n, pending: 0n, reserved: 0n }
await stop()
