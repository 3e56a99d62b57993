import { setTimeout as sleep } from 'node:timers/promises'
import type { Progress } from '@sotto/sdk'
import type { Devnet } from '@sotto/sdk/testing'

/** Milliseconds without a report, after which a wallet whose every proof has been sent is taken to be waiting. */
const QUIET = 1500

export type Counted = { rounds: number; transactions: number; gas: number }

/** Mines only when `work` can do nothing but wait, so that each time is one round. */
export async function countRounds(
  { client }: Devnet,
  work: (onProgress: (progress: Progress) => void) => Promise<unknown>,
): Promise<Counted> {
  const counted = { rounds: 0, transactions: 0, gas: 0 }
  let [unsent, heardAt, isDone] = [0, 0, false]
  await client.setAutomine(false)
  const working = work(({ step, total }) => {
    if (total === undefined) unsent += Number(step === 'submit') - Number(step === 'wait')
    if (step !== 'sync') heardAt = Date.now()
    if (step === 'prove') heardAt = Infinity
  }).finally(() => {
    isDone = true
  })
  const pending = async (): Promise<boolean> => (await client.getTxpoolStatus()).pending > 0
  async function mine(): Promise<void> {
    for (; !isDone; await sleep(100)) {
      if (unsent > 0 || Date.now() - heardAt < QUIET || !(await pending())) continue
      counted.rounds++
      const hashes = Object.values((await client.getTxpoolContent()).pending).flatMap(Object.values)
      await client.mine({ blocks: hashes.length })
      for (const { hash } of hashes)
        counted.gas += Number((await client.getTransactionReceipt({ hash })).gasUsed)
      counted.transactions += hashes.length
    }
  }
  await Promise.all([working, mine()])
  await client.setAutomine(true)
  return counted
}
