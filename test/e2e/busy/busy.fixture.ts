import { vi } from 'vitest'

/** Rows of 1, 2, 3… base units, so that what a payee has received says which rows were paid, and how often. */
export const countingRows = (world, payee, length, token = world.token) =>
  Array.from({ length }, (_, i) => ({ token, to: payee.getAddress(), amount: BigInt(i + 1) }))

export const sumTo = (length) => BigInt((length * (length + 1)) / 2)

export const receivedBy = async (payee) =>
  (await payee.getHistory()).map(({ amount }) => amount).sort((a, b) => Number(a - b))

export const amountsOf = (rows) => rows.map(({ amount }) => amount)

export const valuesOf = async (sotto) =>
  (await sotto.getNotes()).notes.map(({ value }) => value).sort((a, b) => Number(a - b))

export const sentBy = ({ client }) => client.getTransactionCount({ address: client.account.address })

/** Runs `work` with mining turned off. It gives `work` a wait for so many transactions in the node's pool. */
export async function withoutMining({ client }, work) {
  await client.setAutomine(false)
  const pooled = (count) =>
    vi.waitUntil(async () => (await client.getTxpoolStatus()).pending >= count, {
      timeout: 300_000,
      interval: 50,
    })
  try {
    return await work(pooled)
  } finally {
    await client.setAutomine(true)
    await client.mine({ blocks: 1 })
  }
}
