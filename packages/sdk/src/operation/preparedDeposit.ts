import type { Hex, Standard } from '@sotto/protocol'
import type { Address } from 'viem'

/** `token` and `notes` are the arguments of the vault's `deposit`. */
export type PreparedDeposit = {
  token: { standard: number; token: Address; id: bigint }
  notes: { key: bigint; blinding: bigint; amount: bigint; ciphertext: Hex }[]
  standard: Standard
  total: bigint
}
