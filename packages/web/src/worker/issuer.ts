import { hasCode } from '@sotto/protocol/internal'
import {
  getToken,
  parseAmount,
  parsePublicAddress,
  type SottoContext,
  type TaskOptions,
  type TokenInfo,
  tryCatch,
} from '@sotto/sdk'
import {
  addDoorRule,
  describePolicy,
  type ListEdit,
  type NewDoorRule,
  planListUpdate,
  readListFile,
  setDoorAccounts,
} from '@sotto/sdk/compliance'
import { parseExpiry, parseLimit } from '@sotto/sdk/internal'
import type { Address } from 'viem'
import { countOf, dateOf, moneyOf, shorten } from '../format.js'
import { gasCost, TYPICAL_GAS } from './review/costs.js'
import { PREVIEW_ROWS, type Summary } from './review/review.js'

export type IssuedToken = TokenInfo & Awaited<ReturnType<typeof describePolicy>>

export type ListAction = 'allow' | 'deny' | 'freeze' | 'thaw'

export type ListChange =
  { action: ListAction; address: string; limit?: string; expiry?: string } | { file: Uint8Array }

type OfToken = TaskOptions & { token: Address }

const EFFECT: Record<ListAction, string> = {
  allow: 'It can send and receive, within its terms.',
  deny: 'It can no longer send, receive or withdraw.',
  freeze: 'It cannot send, receive or withdraw until you thaw it. Its balance stays its own.',
  thaw: 'It can send, receive and withdraw again.',
}
const GAS_PER_LEAF = 5_000n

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

export async function reviewListChange(
  context: SottoContext,
  change: OfToken & ListChange,
): Promise<Summary & { parameters: { token: Address; edits: ListEdit[] } }> {
  const { token, onProgress, signal } = change
  const info = await getToken(context, { token })
  const { rows: edits, notices } =
    'file' in change
      ? readListFile(change.file, info)
      : {
          notices: [],
          rows: [
            {
              action: change.action,
              address: change.address,
              limit: change.limit ? parseLimit(change.limit, info.decimals) : undefined,
              expiry: change.expiry ? parseExpiry(change.expiry) : undefined,
            },
          ],
        }
  const { transactions, changed } = await planListUpdate(context, { token, edits, onProgress, signal })
  const gas = transactions.reduce(
    (sum, { leaves }) => sum + TYPICAL_GAS.listUpdate + BigInt(leaves) * GAS_PER_LEAF,
    0n,
  )
  const terms = ({ limit, expiry }: (typeof edits)[number]): string =>
    [
      limit !== undefined && limit < 2n ** 127n && `up to ${moneyOf(limit, info)} a transfer`,
      expiry && expiry < 2n ** 63n && `until ${dateOf(expiry)}`,
    ]
      .filter(Boolean)
      .join(', ')
  const [first] = edits
  const one = edits.length === 1 ? first : undefined
  return {
    parameters: { token, edits },
    figure: one
      ? `${one.action[0]!.toUpperCase()}${one.action.slice(1)} one address`
      : `${countOf(changed, 'change')} to the list`,
    facts: [
      ...(one
        ? ([
            ['Address', one.address.trim()],
            ['Effect', EFFECT[one.action]],
          ] as const)
        : []),
      ...(one && terms(one) ? ([['Terms', terms(one)]] as const) : []),
      ...notices.map((notice) => ['Note', notice] as const),
      ...(transactions.some(({ immediate }) => immediate)
        ? ([['Other holders', 'Transfers that are under way must be sent again.']] as const)
        : []),
    ],
    table: one
      ? undefined
      : {
          titles: ['Address', 'Change', 'Terms'],
          rows: edits.slice(0, PREVIEW_ROWS).map((edit) => [shorten(edit.address), edit.action, terms(edit)]),
          more: Math.max(0, edits.length - PREVIEW_ROWS),
        },
    becomesPublic: [
      'The list: each holder’s key, limit and expiry',
      'Which key an address has, to anyone who knows the address',
    ],
    staysPrivate: ['Who is behind each key', 'What each one holds and pays'],
    costs: [await gasCost(context, gas)],
    warnings: [],
    obstacle: changed === 0 ? 'The list already says this, so there is nothing to send.' : undefined,
  }
}

const accountsIn = (text: string): Address[] =>
  text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(parsePublicAddress)

export type RuleForm = {
  kind: 'allowlist' | 'denylist' | 'limit' | 'sanctions'
  value: string
  doors: string
}

export async function addRule(
  context: SottoContext,
  { kind, value, doors, ...options }: OfToken & RuleForm,
): Promise<unknown> {
  let rule: NewDoorRule
  if (kind === 'limit')
    rule = { kind, limit: parseAmount(value, (await getToken(context, options)).decimals) }
  else if (kind === 'sanctions') rule = { kind, oracle: parsePublicAddress(value) }
  else rule = { kind, accounts: accountsIn(value) }
  return addDoorRule(context, {
    ...options,
    rule,
    onDeposit: doors !== 'withdrawals',
    onWithdrawal: doors !== 'deposits',
  })
}

export const listOnRule = (
  context: SottoContext,
  parameters: OfToken & { rule: Address; accounts: string; listed: boolean },
): Promise<unknown> => setDoorAccounts(context, { ...parameters, accounts: accountsIn(parameters.accounts) })
