// Makes one transfer in a process of its own, and dies at the step that it is told to. Its orders come on stdin.
import { json } from 'node:stream/consumers'
import { createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { levelStore } from '@sotto/sdk/node'
import { devnetKeys } from '@sotto/sdk/testing'
import { createWalletClient, http } from 'viem'
import { foundry } from 'viem/chains'

const { rpcUrl, vault, words, folder, payment, dieAt } = await json(process.stdin)
const reach = (step) => step === dieAt && process.kill(process.pid, 'SIGKILL')
let method
const transport = http(rpcUrl, {
  onFetchRequest: async (request) => {
    method = (await request.clone().json()).method
  },
  onFetchResponse: () => reach(method),
})
const client = createWalletClient({ account: devnetKeys()[0].account, chain: foundry, transport })
const sotto = createSottoClient({ client, vault, keys: keysFromMnemonic(words), store: levelStore(folder) })
await sotto.transfer({ ...payment, amount: BigInt(payment.amount), onProgress: ({ step }) => reach(step) })
