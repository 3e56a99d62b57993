// Pays a list of rows in a process of its own, and dies after so many reports and node calls. Its orders come on stdin.
import { json } from 'node:stream/consumers'
import { createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { levelStore } from '@sotto/sdk/node'
import { devnetKeys } from '@sotto/sdk/testing'
import { createWalletClient, http } from 'viem'
import { foundry } from 'viem/chains'

const { rpcUrl, vault, words, folder, rows, dieAt } = await json(process.stdin)
let left = dieAt?.count
const reach = (step) => step === dieAt?.step && --left === 0 && process.kill(process.pid, 'SIGKILL')
let isSending = false
const transport = http(rpcUrl, {
  onFetchRequest: async (request) => {
    isSending ||= (await request.clone().json()).method === 'eth_sendRawTransaction'
  },
  onFetchResponse: () => {
    if (isSending) reach('sent')
    isSending = false
  },
})
const client = createWalletClient({ account: devnetKeys()[0].account, chain: foundry, transport })
const sotto = createSottoClient({ client, vault, keys: keysFromMnemonic(words), store: levelStore(folder) })
await sotto
  .pay({
    rows: rows.map((row) => ({ ...row, amount: BigInt(row.amount) })),
    idempotencyKey: 'December',
    onProgress: ({ step }) => reach(step),
    onPaid: () => reach('paid'),
  })
  .catch((error) => {
    process.stdout.write(error.code)
  })
