import {
  decryptNote,
  fromHex,
  type Hex,
  type Keys,
  poseidon,
  type SottoAddress,
  type TaskOptions,
} from '@sotto/protocol/internal'
import { prepareDepositFrom } from '../../actions/prepareDeposit.js'
import type { TokenParameters } from '../../base/token.js'
import type { SottoContext } from '../../ports/context.js'

/** A deposit's note before its amount is known, as a periphery contract fills it in. */
export type BlankNote = { key: bigint; blinding: bigint; ciphertext: Hex }

export type TokenKey = { standard: number; token: Hex; id: bigint }

/**
 * A blank note to this wallet. It refuses a regulated token that the wallet could not then spend.
 * `returnedBy` is the contract that will fill it with the wallet's own funds. Without it, the note is a payment.
 */
export async function blankNote(
  context: SottoContext,
  parameters: TokenParameters & TaskOptions & { to?: SottoAddress; memo?: string },
  returnedBy?: Hex,
): Promise<{ token: TokenKey; note: BlankNote }> {
  const { token, notes } = await prepareDepositFrom(context, { ...parameters, amount: 1n }, returnedBy)
  const { key, blinding, ciphertext } = notes[0]!
  return { token, note: { key, blinding, ciphertext } }
}

/** Whether a deposit into this note, of any amount, would reach the wallet. */
export function isOwnBlankNote(keys: Keys, { key, blinding, ciphertext }: BlankNote): boolean {
  const tag = blinding >> 160n === 0n ? key : poseidon(key, blinding)
  const deposited = { assetId: 0n, value: 1n }
  return !!decryptNote(keys, { commitment: poseidon(tag, 1n), ciphertext: fromHex(ciphertext), deposited })
}
