import { encodeIncomingKey, keysFromViewingKey } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { paymentActions } from '@sotto/sdk/payments'
import { erc20Abi, maxUint256 } from 'viem'
import { useWorld } from '../../support/world.fixture.js'

/** A world whose wallets take payments. */
export function useTill() {
  const world = useWorld()
  const mined = (hash) => world.devnet.client.waitForTransactionReceipt({ hash, checkReplacement: false })
  return Object.assign(world, {
    shop: (config) => world.wallet(config).extend(paymentActions),
    /** The same wallet with an incoming key alone, and an empty store. */
    incoming: ({ keys }, config) =>
      world.shop({ keys: keysFromViewingKey(encodeIncomingKey(keys)), ...config }),
    /** A stranger's deposit of each amount. */
    pay: (to, amounts, { token = world.token, memo } = {}) =>
      world.wallet().deposit({ token, recipients: amounts.map((amount) => ({ to, amount, memo })) }),
    /** Returns what sends one and the same deposit, as often as it is called. */
    async prepared(to, amount) {
      const { vault } = world.devnet
      const { token, notes } = await world.wallet().prepareDeposit({ token: world.token, to, amount })
      return async (copies = 1, { client } = world.devnet) => {
        const approval = {
          address: world.token,
          abi: erc20Abi,
          functionName: 'approve',
          args: [vault, maxUint256],
        }
        await mined(await client.writeContract(approval))
        const args = [token, Array(copies).fill(notes[0])]
        return mined(
          await client.writeContract({ address: vault, abi: vaultAbi, functionName: 'deposit', args }),
        )
      }
    },
  })
}

/** Every event after a cursor. */
export async function eventsOf(sotto, after, options) {
  const events = []
  for await (const event of sotto.watchPayments({ after, once: true, ...options })) events.push(event)
  return events
}

export const briefly = (events) => events.map(({ type, amount }) => [type, amount])
