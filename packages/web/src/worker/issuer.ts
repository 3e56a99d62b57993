import { hasCode } from '@sotto/protocol/internal'
import { getToken, type SottoContext, type TaskOptions, type TokenInfo, tryCatch } from '@sotto/sdk'
import { describePolicy } from '@sotto/sdk/compliance'
import { parseAccount } from '@sotto/sdk/internal'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { type Address, getAddress } from 'viem'

export type IssuedToken = TokenInfo & Awaited<ReturnType<typeof describePolicy>>

/** Those of `tokens` that have a policy, the regulated ones first. */
export async function getIssuedTokens(
  context: SottoContext,
  { tokens }: { tokens: Address[] },
): Promise<IssuedToken[]> {
  const issued: IssuedToken[] = []
  for (const token of tokens) {
    const policy = await tryCatch(describePolicy(context, { token }))
    if (policy.ok) issued.push({ ...(await getToken(context, { token })), ...policy.value })
    else if (!hasCode(policy.error, 'NO_POLICY')) throw policy.error
  }
  return issued.sort((a, b) => Number(a.policyId === 0) - Number(b.policyId === 0))
}

/** The account at which the site's relayer takes its fees. A relayer that is down must not stop an issuer or an auditor. */
export async function siteRelayers(url: string | undefined, { signal }: TaskOptions): Promise<Address[]> {
  const info = url ? await tryCatch(relayerSubmitter({ url }).info({ signal })) : undefined
  return info?.ok ? [getAddress(info.value.fees.recipient)] : []
}

export const accountsIn = ({ client }: SottoContext, text: string): Address[] =>
  text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((account) => parseAccount(account, client.chain?.id))
