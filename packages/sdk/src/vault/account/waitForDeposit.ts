import { type Hex, toHex } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { PreparedDeposit } from '../../operation/preparedDeposit.js'
import type { SottoContext } from '../../ports/context.js'
import { decodeEvents } from '../decodeEvents.js'
import { waitForCall } from './sendCall.js'

/** `credited` is what the notes are worth, after the token's and the protocol's fees. */
export type Deposited = { txHash: Hex; blockNumber: bigint; credited: bigint }

/** A wallet's hash can be a bundle's, which succeeds when a call in it fails, and may hold other people's deposits. */
export async function waitForDeposit(
  context: SottoContext,
  { hash, notes }: { hash: Hex; notes: PreparedDeposit['notes'] },
  options: WaitOptions,
): Promise<Deposited> {
  const { transactionHash: txHash, blockNumber, logs } = await waitForCall(context, hash, options)
  const ciphertexts = new Set(notes.map(({ ciphertext }) => ciphertext))
  const own = decodeEvents({ vault: context.vault, logs })
    .flatMap(({ deposits }) => deposits)
    .filter(({ ciphertext }) => ciphertexts.has(toHex(ciphertext)))
  if (own.length === 0)
    throw errors.TRANSACTION_FAILED(
      `Transaction ${txHash} landed without the deposit.`,
      { txHash },
      { hint: 'Look at what it did, and at what your account still has queued, before you deposit again.' },
    )
  return { txHash, blockNumber, credited: own.reduce((sum, { value }) => sum + value, 0n) }
}
