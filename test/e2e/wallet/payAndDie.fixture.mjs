// Makes one transfer in a process of its own, and dies or stalls at the step that it is told to. Its orders come on stdin.
import { writeSync } from 'node:fs'
import { json } from 'node:stream/consumers'
import { createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { levelStore, postgresStore } from '@sotto/sdk/node'
import { devnetKeys } from '@sotto/sdk/testing'
import { createWalletClient, http } from 'viem'
import { foundry } from 'viem/chains'

const {
  rpcUrl,
  vault,
  words,
  folder,
  database,
  action = 'transfer',
  payment,
  dieAt,
  signal = 'SIGKILL',
} = await json(process.stdin)
let isReached = false
function reach(step) {
  if (step !== dieAt || isReached) return
  isReached = true
  if (signal === 'SIGSTOP') writeSync(1, 'stalling\n')
  process.kill(process.pid, signal)
}
let method
const transport = http(rpcUrl, {
  onFetchRequest: async (request) => {
    method = (await request.clone().json()).method
  },
  onFetchResponse: () => reach(method),
})
const client = createWalletClient({ account: devnetKeys()[0].account, chain: foundry, transport })
const store = database ? postgresStore(database.url, database) : levelStore(folder)
const sotto = createSottoClient({ client, vault, keys: keysFromMnemonic(words), store })
await sotto[action]({ ...payment, amount: BigInt(payment.amount), onProgress: ({ step }) => reach(step) })
