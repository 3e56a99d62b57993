import { hasCode } from '@sotto/protocol/internal'
import { encodeFunctionData } from 'viem'
import { getBlock } from 'viem/actions'
import { vaultAbi } from '../../abis/vault.js'
import { MAX_CALL_BYTES } from '../../base/calldata.js'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import type { SottoContext } from '../../ports/context.js'
import type { Batching, Bulk } from '../../ports/pool.js'
import { askNodes } from '../askNodes.js'
import { toOperationArgument } from './accountSubmitter.js'
import { GAS_CAP } from './broadcast.js'
import { sendCall } from './sendCall.js'

/** The vault's own limit. */
const MAX_OPERATIONS = 64

/** What a joinsplit adds to a batch, rounded up. The node's estimate has the last word. */
const GAS = { joinsplit: 130_000, input: 25_000, output: 22_000, regulated: 60_000, payout: 70_000, byte: 40 }

function gasOf({ shape, ciphertextBytes, payouts }: Bulk): number {
  const slots = shape.inputs * GAS.input + shape.outputs * GAS.output
  const policy = shape.family === 'open' ? 0 : GAS.regulated
  return GAS.joinsplit + slots + policy + payouts * GAS.payout + ciphertextBytes * GAS.byte
}

/** The frontier counts as full, and for a tree somewhat larger, so that a plan's count holds while its notes are added. */
function bytesOf({ shape, ciphertextBytes, payouts, treeSize }: Bulk): number {
  const frontier = 3 * Math.ceil(Math.log2(treeSize + 2 ** 16 + 1) / 2)
  const slots = shape.inputs + shape.outputs
  const audit = shape.family === 'open' ? 0 : 4 + 2 * slots
  return 32 * (36 + frontier + slots + audit + 3 * payouts) + ciphertextBytes
}

/** A gas limit is a tenth above its estimate, and allows for a carry too. */
async function readMaxGas(context: SottoContext): Promise<number> {
  const { gasLimit } = await askNodes(context, (node) => getBlock(node))
  return 0.8 * Math.min(Number(gasLimit), Number(GAS_CAP))
}

/** Atomic batches from the client's own account. */
export const accountBatching = (context: SottoContext): Batching => ({
  async measure() {
    const maxGas = await readMaxGas(context)
    return (bulks) => {
      let [gas, bytes] = [0, 0]
      const over = bulks.findIndex((bulk, i) => {
        gas += gasOf(bulk)
        bytes += bytesOf(bulk)
        return i > 0 && (i === MAX_OPERATIONS || gas > maxGas || bytes > MAX_CALL_BYTES)
      })
      return over < 0 ? bulks.length : over
    }
  },
  async submit(operations) {
    const args = [operations.map(toOperationArgument), true] as const
    const data = encodeFunctionData({ abi: vaultAbi, functionName: 'executeBatch', args })
    const maxGas = await readMaxGas(context)
    let isSimulated = false
    async function beforeSending(estimate: bigint): Promise<undefined> {
      if (estimate > maxGas) throw errors.INVALID_ARGUMENT('The batch needs more gas than a transaction has.')
      isSimulated = true
    }
    const sent = await tryCatch(
      sendCall(context, { to: context.vault, data, appends: true, repeatable: true, beforeSending }),
    )
    if (sent.ok) return sent.value
    if (!isSimulated || hasCode(sent.error, 'NETWORK_FEE_TOO_HIGH')) return undefined
    throw sent.error
  },
})
