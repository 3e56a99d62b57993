import { getToken, type SottoContext, type TaskOptions, type TokenInfo } from '@sotto/sdk'
import type { ListColumn, ListEdit, ListPlan, UpdateListResult } from '@sotto/sdk/compliance'
import {
  openTableFile,
  readListFile,
  rememberHolders,
  reviewListUpdate,
  sendListPlan,
} from '@sotto/sdk/compliance'
import {
  describeColumns,
  EFFECT_NAMES,
  parseExpiry,
  parseLimit,
  standingText,
  termsText,
  tierText,
} from '@sotto/sdk/internal'
import type { Address } from 'viem'
import { countOf, moneyOf, shorten } from '../../format.js'
import type { ChosenFile } from '../tables.js'
import { optionsOf } from '../tables.js'
import { gasCost, TYPICAL_GAS } from './costs.js'
import type { Fact, Summary } from './review.js'

type ListAction = 'allow' | 'deny' | 'freeze' | 'thaw'

/** As typed. */
export type ListChange =
  | ({ action: ListAction } & Record<'address' | 'name' | 'limit' | 'tier' | 'expiry', string>)
  | { action: 'tier'; name: string; limit: string }
  | { action: 'file'; file: ChosenFile }

type Labelled = { address: string; name?: string | undefined; row?: number }

type ListParameters = { token: Address; plan: ListPlan; holders: Labelled[] }

const GAS_PER_LEAF = 5_000n
const ROWS_NAMED = 20

async function readChange(
  change: ListChange,
  token: TokenInfo,
): Promise<{ edits: ListEdit[]; facts: Fact[] }> {
  if (change.action === 'tier')
    return {
      edits: [{ action: 'tier', name: change.name, limit: parseLimit(change.limit, token.decimals) }],
      facts: [],
    }
  if (change.action === 'file') {
    const options = { ...optionsOf<ListColumn>(change.file), decimals: token.decimals, symbol: token.symbol }
    const { rows, mapping, notices } = readListFile(await openTableFile(change.file.bytes), options)
    return {
      edits: rows,
      facts: [
        ['Columns', describeColumns(mapping, options)],
        ...notices.map((notice): Fact => ['Note', notice]),
      ],
    }
  }
  const edit = {
    action: change.action,
    address: change.address.trim(),
    name: change.name || undefined,
    limit: change.limit ? parseLimit(change.limit, token.decimals) : undefined,
    tier: change.tier || undefined,
    expiry: change.expiry ? parseExpiry(change.expiry) : undefined,
  }
  return { edits: [edit], facts: [] }
}

export async function reviewListChange(
  context: SottoContext,
  change: TaskOptions & { token: Address } & ListChange,
): Promise<Summary & { parameters: ListParameters }> {
  const { token, action, onProgress, signal } = change
  const info = await getToken(context, { token })
  const show = (amount: bigint): string => moneyOf(amount, info)
  const { edits, facts: read } = await readChange(change, info)
  const isFile = action === 'file'
  const { plan, changes, totals, tiers } = await reviewListUpdate(context, {
    token,
    edits,
    skipFrozen: isFile,
    onProgress,
    signal,
  })
  const { transactions, changed, skipped } = plan
  const holders = edits.flatMap((edit): Labelled[] => ('address' in edit ? [edit] : []))
  // With nothing to send, the names are all that the change brings.
  if (changed === 0) await rememberHolders(context, { token, holders })

  const facts: Fact[] = isFile
    ? totals.map(({ effect, count }) => [EFFECT_NAMES[effect], count.toLocaleString('en-US')])
    : holders.map(({ address }) => ['Address', address])
  const unchanged = holders.length - changes.length - skipped.length
  if (isFile && unchanged > 0) facts.push(['Already as asked', unchanged.toLocaleString('en-US')])
  if (!isFile)
    for (const { after } of changes) {
      facts.push(['Effect', standingText(after)])
      if (after.status !== 'denied') facts.push(['Terms', termsText(after, show)])
    }
  facts.push(...tiers.map((tier): Fact => ['Effect', tierText(tier, show)]), ...read)
  if (transactions.some(({ immediate }) => immediate))
    facts.push(['Other holders', 'Transfers that are under way must be sent again.'])

  const frozen = skipped.slice(0, ROWS_NAMED).map((place) => holders[place]!.row)
  const more = skipped.length > ROWS_NAMED ? ' and more' : ''
  const gas = transactions.reduce(
    (sum, { leaves }) => sum + TYPICAL_GAS.listUpdate + BigInt(leaves) * GAS_PER_LEAF,
    0n,
  )
  const figures = { file: `${countOf(changed, 'change')} to the list`, tier: 'Set a tier’s limit' }
  return {
    parameters: { token, plan, holders },
    figure:
      isFile || action === 'tier'
        ? figures[action]
        : `${action[0]!.toUpperCase()}${action.slice(1)} one address`,
    facts,
    table: isFile
      ? {
          titles: ['Row', 'Change', 'Holder', 'Terms'],
          rows: changes.map(({ place, effect, after }) => {
            const { row, name, address } = holders[place]!
            return [
              String(row),
              EFFECT_NAMES[effect],
              [name, shorten(address)].filter(Boolean).join(', '),
              termsText(after, show),
            ]
          }),
        }
      : undefined,
    becomesPublic: [
      'The list: each holder’s key, limit, tier and expiry',
      'Which key an address has, to anyone who knows the address',
    ],
    staysPrivate: [
      'Who is behind each key: names and addresses stay on this device',
      'What each one holds and pays',
    ],
    costs: [await gasCost(context, gas)],
    warnings:
      frozen.length > 0
        ? [`Frozen, and left so: row ${frozen.join(', ')}${more}. An import never thaws anyone.`]
        : [],
    obstacle: changed === 0 ? 'The list already says this, so there is nothing to send.' : undefined,
  }
}

export async function sendListChange(
  context: SottoContext,
  { token, plan, holders, ...task }: TaskOptions & ListParameters,
): Promise<UpdateListResult> {
  const result = await sendListPlan(context, plan, task)
  await rememberHolders(context, { token, holders })
  return result
}
