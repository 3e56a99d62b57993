import { hasCode } from '@sotto/protocol/internal'
import { NATIVE, tryCatch } from '@sotto/sdk'
import type { Address } from 'viem'
import { encodeFunctionData, erc20Abi } from 'viem'
import { most } from '../bigints.js'
import { remember } from '../remember.js'
import type { Service } from '../service.js'
import type { Workload } from './cost.js'

export type TransferGas = {
  /** What one transfer of this token takes beyond a plain token's. */
  surcharge(token: Address): Promise<bigint>
  /** What a quote adds for this work's transfers. It has room, so that it still pays once the token is measured again. */
  quoted(token: Address, work: Workload): Promise<bigint>
}

/** A transaction's own gas, and the transfer that the usual price of a payout covers. */
const USUAL_GAS = 21_000n + 60_000n
/** A batch gives a payout 200,000 gas, of which the vault and the token's policy engine need some. */
const BATCH_SURCHARGE = 90_000n
/** From the account to the gateway, on to the vault, and the fee. */
const TRANSFERS_PER_DEPOSIT = 3
const FRESH_FOR_MS = 60_000

export const outgrowsBatch = (surcharge: bigint): boolean => surcharge > BATCH_SURCHARGE

/** Measures a token by the payout that the relayer's own fee would be. An ERC-3643 token's takes five times the usual. */
export function openTransferGas({ node, deployment, payee }: Service): TransferGas {
  const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [payee.recipient, 1n] })
  const measure = remember(FRESH_FOR_MS, async (token: Address) => {
    const estimate = async (to: Address): Promise<bigint> =>
      BigInt(
        await node.request({ method: 'eth_estimateGas', params: [{ from: deployment.vault, to, data }] }),
      )
    const gas = await estimate(token)
    if (gas <= USUAL_GAS) return 0n
    // Where gas also pays for a rollup's data, the same call to an address with no code shows how much.
    const dataGas = (await estimate(NATIVE)) - 21_000n
    return most(gas - dataGas - USUAL_GAS, 0n)
  })

  /** A token that the vault cannot pay the relayer in, as an NFT, has no measure. */
  async function surcharge(token: Address): Promise<bigint> {
    const measured = token === NATIVE ? undefined : await tryCatch(measure(token))
    if (measured?.ok) return measured.value
    if (measured && !hasCode(measured.error, 'CONTRACT_REVERTED')) throw measured.error
    return 0n
  }

  return {
    surcharge,
    async quoted(token, { payouts, depositNotes }) {
      const transfers = BigInt(payouts + (depositNotes > 0 ? TRANSFERS_PER_DEPOSIT : 0))
      return transfers === 0n ? 0n : (transfers * (await surcharge(token)) * 5n) / 4n
    },
  }
}
