import { addressAt, freshIndex, type SottoAddress } from '@sotto/protocol/internal'
import { keysOf, type SottoContext } from '../ports/context.js'

export type GetAddressParameters = {
  index?: number
  /** One of about 2^48 at random, so it needs no saved counter and two devices do not hand out the same. */
  fresh?: boolean
}

/** One of the wallet's addresses: by default its first. Nobody else can link two of them. */
export const getAddress = (
  context: SottoContext,
  { index = 0, fresh = false }: GetAddressParameters = {},
): SottoAddress => addressAt(keysOf(context), fresh ? freshIndex() : index)
