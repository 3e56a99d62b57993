import type { Operation } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { isAddressEqual, parseAbi } from 'viem'
import { errors } from '../base/errors.js'
import { tryCatch } from '../base/explain/explainError.js'
import type { SottoContext } from '../ports/context.js'
import { readView } from './askNodes.js'
import { readAsset } from './readAsset.js'

const abi = parseAbi([
  'function identityRegistry() view returns (address)',
  'function isVerified(address) view returns (bool)',
])

/** An ERC-3643 token refuses a recipient that has no identity, without saying so. This names the first such account. */
export async function assertIdentities(
  context: SottoContext,
  token: Address,
  accounts: readonly Address[],
): Promise<void> {
  const found = await tryCatch(readView(context, { abi, address: token, functionName: 'identityRegistry' }))
  if (!found.ok) return
  const registry = found.value
  for (const account of accounts) {
    const isVerified = await tryCatch(
      readView(context, { abi, address: registry, functionName: 'isVerified', args: [account] }),
    )
    if (!isVerified.ok || isVerified.value) continue
    const who = isAddressEqual(account, context.vault) ? `The vault (${account})` : account
    throw errors.CONTRACT_REVERTED(
      `${who} has no verified identity in the registry ${registry}, which this ERC-3643 token asks of every recipient.`,
      { missingIdentity: account, registry, token },
      {
        hint: "Ask the token's issuer to register an identity for that address, with the claims that the token requires.",
      },
    )
  }
}

/** Throws the missing identity behind an operation's refusal, if that is its cause, and otherwise the refusal. */
export async function explainPayouts(
  context: SottoContext,
  { payouts }: Operation,
  refusal: unknown,
): Promise<never> {
  if (isError(refusal, 'CONTRACT_REVERTED'))
    for (const assetId of new Set(payouts.map(({ asset }) => asset))) {
      const asset = await tryCatch(readAsset(context, assetId))
      const recipients = payouts
        .filter((payout) => payout.asset === assetId)
        .map(({ recipient }) => recipient)
      if (asset.ok && asset.value.standard === 'erc20')
        await assertIdentities(context, asset.value.token, recipients)
    }
  throw refusal
}
