import type { Hex, SottoAddress, TaskOptions } from '@sotto/protocol'
import { prepareDeposit } from '../actions/prepareDeposit.js'
import type { TokenParameters } from '../chain/getToken.js'
import type { SottoContext } from '../client/context.js'

/** A deposit's note before its amount is known, as a periphery contract fills it in. */
export type BlankNote = { key: bigint; blinding: bigint; ciphertext: Hex }

export type TokenKey = { standard: number; token: Hex; id: bigint }

/** A blank note to this wallet. It refuses a regulated token that the wallet could not then spend. */
export async function blankNote(
  context: SottoContext,
  parameters: TokenParameters & TaskOptions & { to?: SottoAddress; memo?: string },
): Promise<{ token: TokenKey; note: BlankNote }> {
  const { token, notes } = await prepareDeposit(context, { ...parameters, amount: 1n })
  const { key, blinding, ciphertext } = notes[0]!
  return { token, note: { key, blinding, ciphertext } }
}
