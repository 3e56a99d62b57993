import type { Standard } from '@sotto/protocol'
import type { Address } from 'viem'
import { getAddress, isAddress, zeroAddress } from 'viem'
import { errors } from './errors.js'

/** The address that stands for the chain's native coin. */
export const NATIVE: Address = zeroAddress

/** A token, and for an ERC-721 or ERC-1155 one id of it. */
export type TokenParameters = { token: Address; id?: bigint }

export type TokenInfo = { token: Address; standard: Standard; symbol: string; decimals: number }

export function parseToken(token: string): Address {
  if (typeof token !== 'string' || !isAddress(token, { strict: false }))
    throw errors.INVALID_ARGUMENT('`token` must be a 0x address, or the zero address for the native coin.')
  return getAddress(token)
}

/** Whether a token is an NFT: one whose assets are its ids. */
export const hasIds = ({ standard }: { standard: Standard }): boolean =>
  standard === 'erc721' || standard === 'erc1155'

/** Names a token and its id, as a key of a map. */
export const tokenKeyOf = ({ token, id = 0n }: TokenParameters): string => `${parseToken(token)}/${id}`
