import type { Hex } from '@sotto/protocol'
import { encodeFunctionData, encodePacked, keccak256 } from 'viem'
import { escrowAbi as abi } from '../../../abis/index.js'
import { getAddress } from '../../../actions/getAddress.js'
import { getBalance } from '../../../actions/getBalance.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import type { SottoContext } from '../../../ports/context.js'
import { endIfRehearsal } from '../../../ports/context.js'
import { toOperationArgument } from '../../../vault/account/accountSubmitter.js'
import { sendCall, waitForCall } from '../../../vault/account/sendCall.js'
import {
  cannotCallAdapter,
  contractOf,
  explainWith,
  spendThroughAdapter,
} from '../../adapter/throughAdapter.js'
import type { Escrow } from './readEscrows.js'

/** A step that closes the escrow must be given the gas for a deposit, and `split` for two. */
const STEP_GAS = 1_200_000n

/**
 * Sends a step from the client's account, or through its relayer. The relayer is paid from the wallet's balance of
 * the escrow's token. A wallet with none can only ask, which a relayer grants to the users that it sponsors.
 */
export async function sendStep(
  context: SottoContext,
  { asset, amount }: Escrow,
  step: Hex,
  options: WaitOptions,
): Promise<{ txHash: Hex }> {
  const to = contractOf(context, 'Escrow')
  const { submitter } = context
  if (!submitter) {
    // Anyone can send a signed step, so not even a node's simulation may see one.
    endIfRehearsal(context)
    const hash = await sendCall(context, { to, data: step }).catch((error: unknown) =>
      Promise.reject(explainWith(abi, error)),
    )
    return { txHash: (await waitForCall(context, hash, options)).transactionHash }
  }
  const { available = 0n } = context.signer ? await getBalance(context, asset) : {}
  if (available === 0n) {
    if (!submitter.call) throw cannotCallAdapter()
    return submitter.call({ to, data: step }, options)
  }
  return spendThroughAdapter(
    context,
    {
      to,
      abi,
      context: keccak256(encodePacked(['string', 'bytes32'], ['Sotto Escrow fee', keccak256(step)])),
      gas: STEP_GAS,
      worth: amount,
      encode: (operation) =>
        encodeFunctionData({ abi, functionName: 'withFee', args: [toOperationArgument(operation), step] }),
    },
    [{ token: asset.token, id: asset.id, payments: [{ to: getAddress(context), amount: 'all' }] }],
    options,
  )
}
