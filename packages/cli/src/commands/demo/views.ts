import {
  createSottoContext,
  formatAmount,
  getToken,
  type SottoContext,
  type SottoError,
  tryCatch,
  type VaultRecord,
} from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import type { Devnet } from '@sotto/sdk/testing'
import { type Address, getAddress } from 'viem'
import { errors } from '../../errors.js'
import { count } from '../../program/output.js'
import type { Actor } from './stage.js'

const COLUMN_WIDTH = 37

export const short = (hex: string): string => `${hex.slice(0, 6)}…${hex.slice(-4)}`

const wrap = (line: string): string[] =>
  line.match(new RegExp(`\\S.{0,${COLUMN_WIDTH - 1}}(?= |$)|\\S+`, 'g')) ?? []

export function sideBySide(left: string[], right: string[]): string {
  const [a, b] = [left.flatMap(wrap), right.flatMap(wrap)]
  const lines = Array.from(
    { length: Math.max(a.length, b.length) },
    (_, i) => `   ${(a[i] ?? '').padEnd(COLUMN_WIDTH)} | ${b[i] ?? ''}`,
  )
  return lines.map((line) => line.trimEnd()).join('\n')
}

export async function amountOf(context: SottoContext, token: Address, amount: bigint): Promise<string> {
  const { symbol, decimals } = await getToken(context, { token })
  return `${formatAmount(amount, decimals, { grouped: true })} ${symbol}`
}

export async function holdingOf(actor: Actor, token: Address): Promise<string> {
  return `The ${actor.name} holds ${await amountOf(actor, token, (await actor.getBalance({ token })).available)}.`
}

/** The actor's newest receipt, as its own wallet decrypts it. */
export async function receiptOf(actor: Actor): Promise<string> {
  const { asset, amount, memo } = (await actor.getHistory()).find(({ kind }) => kind === 'receive')!
  return `The ${actor.name} got ${await amountOf(actor, asset.token, amount)}${memo ? `: "${memo}"` : ''}.`
}

/** All that the vault published in one transaction. */
export async function describeChain(
  { client, vault }: Devnet,
  sender: Address,
  records: VaultRecord[],
): Promise<string[]> {
  const context = createSottoContext({ client, vault })
  const show = async (assetId: bigint, amount: bigint): Promise<string> => {
    const { token } = await client.readContract({
      address: vault,
      abi: vaultAbi,
      functionName: 'assetOf',
      args: [assetId],
    })
    return amountOf(context, token, amount)
  }
  const lines: string[] = []
  for (const { depositor, assetId, value } of records.flatMap(({ deposits }) => deposits))
    lines.push(`${short(getAddress(depositor))} put in ${await show(assetId, value)}.`)
  for (const { joinsplits, payouts } of records.flatMap(({ operations }) => operations)) {
    for (const { nullifiers, commitments, audit } of joinsplits) {
      lines.push(`${count(nullifiers.length, 'nullifier')}, ${count(commitments.length, 'sealed note')}.`)
      if (audit) lines.push(`A sealed record for policy ${audit.policyId}'s auditor.`)
      if (payouts.length === 0) lines.push(`No payer, payee${audit ? ' or amount' : ', amount or token'}.`)
    }
    for (const { asset, amount, recipient } of payouts)
      lines.push(`${await show(asset, amount)} out to ${short(getAddress(recipient))}.`)
    lines.push(`Gas paid by ${short(getAddress(sender))}.`)
  }
  return lines
}

/** The demo fails unless the work is refused, and for the reason that it means to show: a code, or a contract's error. */
export async function refusalOf(work: Promise<unknown>, reason: string): Promise<SottoError> {
  const result = await tryCatch(work)
  if (result.ok) throw errors.DEMO_FAILED(`What should have been refused with ${reason} went through.`)
  if (result.error.code !== reason && result.error.facts.error !== reason) throw result.error
  return result.error
}
