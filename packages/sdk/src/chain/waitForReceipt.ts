import type { Client, TransactionReceipt } from 'viem'
import { type WaitForTransactionReceiptParameters, waitForTransactionReceipt } from 'viem/actions'
import { sleep } from '../sleep.js'

const ATTEMPTS = 10

/** viem's wait, which gives up if a node shows a transaction in a block before it has the receipt. This one asks again. */
export async function waitForReceipt(
  client: Client,
  parameters: WaitForTransactionReceiptParameters,
): Promise<TransactionReceipt> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await waitForTransactionReceipt(client, parameters)
    } catch (error) {
      if ((error as Error).name !== 'TransactionReceiptNotFoundError' || attempt === ATTEMPTS) throw error
      await sleep(100 * attempt)
    }
  }
}
