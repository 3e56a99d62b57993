import { readContract } from 'viem/actions'
import { vaultAbi } from '../abis/vault.js'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import { askAtBlock } from './askNodes.js'

/** The vault refuses to set a fee above this many basis points. */
const MAX_BPS = 100

export type Fees = { depositBps: bigint; withdrawalBps: bigint }

/** The vault keeps whatever a withdrawal leaves over, so a node that overstates the fee gives that much away. */
export const readFees = (context: SottoContext, blockNumber?: bigint): Promise<Fees> =>
  askAtBlock(context, async (node) => {
    const fees = await readContract(node, {
      abi: vaultAbi,
      address: context.vault,
      functionName: 'fees',
      blockNumber,
    })
    const bps = Math.max(...fees)
    if (bps > MAX_BPS)
      throw errors.RPC_FAILED(
        `The node reports a fee of ${bps} basis points, and the vault allows ${MAX_BPS} at most.`,
        { bps },
        { hint: 'That node is lying or broken. Use another.' },
      )
    return { depositBps: BigInt(fees[0]), withdrawalBps: BigInt(fees[1]) }
  })
