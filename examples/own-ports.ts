// A Signer, a Store, a Source and a Submitter of your own, from public exports alone.
import {
  createMnemonic,
  createSottoClient,
  keysFromMnemonic,
  prepareSigning,
  type Signer,
  SottoError,
  type Source,
  type Store,
  type Submitter,
  signHash,
  toOperationArgument,
} from '@sotto/sdk'
import { policyEngineAbi, vaultAbi } from '@sotto/sdk/abis'
import { startDevnet } from '@sotto/sdk/testing'
import { MemoryLevel } from 'memory-level'
import { type Hex, hexToBytes } from 'viem'

const { client, vault, tokens, stop } = await startDevnet()
const keys = keysFromMnemonic(createMnemonic())

const signer: Signer = {
  async sign(unsigned) {
    const { review, hashes } = prepareSigning(keys, unsigned)
    if (review.payouts.length > 0)
      throw new SottoError({
        code: 'USER_REJECTED',
        message: 'This signer allows no withdrawal.',
        hint: 'Pay privately.',
      })
    return hashes.map((hash) => signHash(keys, hash))
  },
}

// Any abstract-level database will do. `exclusive` lets one caller at a time use it.
const database = new MemoryLevel<string, Uint8Array>()
let turn: Promise<unknown> = Promise.resolve()
const store: Store = {
  owner: crypto.randomUUID(),
  isAlive: async (owner) => owner === store.owner,
  exclusive(work) {
    const result = turn.then(() => work(database))
    turn = result.catch(() => undefined)
    return result
  },
}

const toEvent = (log: { blockNumber: bigint; transactionHash: Hex }, data: Hex) => ({
  blockNumber: log.blockNumber,
  txHash: log.transactionHash,
  data: hexToBytes(data),
})
const source: Source = {
  name: 'mine',
  async *records({ vault: address, fromBlock, toBlock }) {
    const logs = await client.getContractEvents({
      address,
      abi: vaultAbi,
      eventName: 'Published',
      fromBlock,
      toBlock,
      strict: true,
    })
    yield { events: logs.map((log) => toEvent(log, log.args.record)), toBlock }
  },
  async *listUpdates({ engine: address, fromBlock, toBlock }) {
    const logs = await client.getContractEvents({
      address,
      abi: policyEngineAbi,
      eventName: 'ListUpdated',
      fromBlock,
      toBlock,
      strict: true,
    })
    yield { events: logs.map((log) => toEvent(log, log.args.leaves)), toBlock }
  },
}

const submitter: Submitter = {
  quote: async () => ({}), // No fee.
  submit: async ({ operation }) => ({
    txHash: await client.writeContract({
      address: vault,
      abi: vaultAbi,
      functionName: 'execute',
      args: [toOperationArgument(operation)],
    }),
  }),
  status: async () => ({ state: 'pending' }), // The wallet learns from the vault's records that it has landed.
}

const payer = createSottoClient({ client, vault, keys, signer, store, source, submitter })
const payee = createSottoClient({ client, vault, keys: keysFromMnemonic(createMnemonic()) })
await payer.deposit({ token: tokens.USD, amount: 100n })
await payer.transfer({ token: tokens.USD, amount: 25n, to: payee.getAddress() })
console.log(await payee.getBalance({ token: tokens.USD })) // { available: 25n, pending: 0n, reserved: 0n }
await stop()
