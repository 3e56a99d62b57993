import { formatAmount } from '@sotto/sdk'
import type { NamedHolder } from '@sotto/sdk/compliance'
import {
  describePolicy,
  formatAuditorKey,
  formatOwnerKey,
  getDoorRules,
  getHolder,
  getList,
  getNamedList,
  type HolderStatus,
  NO_LIMIT,
} from '@sotto/sdk/compliance'
import { formatDate, getHolderBook, holderMatcher, utcText } from '@sotto/sdk/internal'
import { toCsv } from '@sotto/sdk/text'
import type { Command } from 'commander'
import { showAmount } from '../../chain/tokens.js'
import { action } from '../../program/action.js'
import { abbreviate, count, formatTable } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { describe } from '../../spending/intent.js'
import { readAddressBook, toAddressBook } from './addressBook.js'
import { doorsText, ruleLine } from './changeDoors.js'
import type { Target } from './target.js'
import { openTarget, type TokenOption, tokenCommand } from './target.js'

export function defineShow(parent: Command): void {
  tokenCommand(parent, 'show', "Describe a token's policy").action(action(show))
  tokenCommand(parent, 'list [address]', 'Show the holders on the list, or the terms of one')
    .option('--search <text>', 'only those whose name, address, key, tier or status has this')
    .option('--csv', 'as a file that `sotto policy import` reads')
    .action(action(list))
}

async function show(session: Session, flags: TokenOption): Promise<void> {
  const { context, token, parameters } = await openTarget(session, flags)
  const policy = await describePolicy(context, parameters)
  const { kind, tiers = [], holders = [] } = policy.policyId === 0 ? {} : await getList(context, parameters)
  const rules = await getDoorRules(context, parameters)
  const auditors = policy.auditors.map(({ epoch, publicKey }) => ({
    epoch,
    publicKey: formatAuditorKey(publicKey),
  }))
  const text = describe(`${token.symbol} is ${kind ? 'regulated' : 'open'}.`, [
    ['Engine', policy.engine],
    ['Issuer', policy.issuer],
    ['List', kind && `${kind}, naming ${count(holders.length, 'holder')}`],
    ['List updater', kind && policy.listUpdater],
    ['Grace period', kind && count(policy.gracePeriod, 'second')],
    ...tiers.map(({ name, limit }): [string, string] => [
      `Tier ${name}`,
      limit === NO_LIMIT ? 'no limit' : showAmount(limit, token),
    ]),
    ...auditors.map(({ epoch, publicKey }): [string, string] => [`Auditor, epoch ${epoch}`, publicKey]),
    ['Auditor key source', policy.auditorKeySource],
    ['Doors', doorsText(policy.defaultAllow)],
    ...rules.map((rule): [string, string] => [`Rule ${rule.name}`, ruleLine(rule, token)]),
  ])
  const listRoot = formatOwnerKey(policy.listRoot)
  session.print({ ...policy, rules, listRoot, auditors, list: kind, tiers, holders: holders.length }, text)
}

type Shown = NamedHolder & { address: string }

async function findHolders(
  session: Session,
  { context, parameters }: Target,
  address: string | undefined,
  search = '',
): Promise<{ holders: Shown[]; denied: Shown[] }> {
  const book = address === undefined ? readAddressBook(session) : toAddressBook([address])
  const named = (found: NamedHolder[]): Shown[] =>
    found
      .map((holder) => ({ address: book.get(holder.ownerKey) ?? holder.ownerKey, ...holder }))
      .filter(holderMatcher(search))
  if (address === undefined) {
    const { holders, denied } = await getNamedList(context, parameters)
    return { holders: named(holders), denied: named(denied) }
  }
  const holder = await getHolder(context, { ...parameters, address })
  const label = (await getHolderBook(context, parameters)).get(holder.ownerKey)
  return { holders: named([{ ...holder, ...label }]), denied: [] }
}

async function list(
  session: Session,
  address: string | undefined,
  flags: TokenOption & { csv?: boolean; search?: string },
): Promise<void> {
  const target = await openTarget(session, flags)
  const { token } = target
  const { holders, denied } = await findHolders(session, target, address, flags.search)
  const shown = [...holders, ...denied]
  const hasNames = shown.some(({ name }) => name)
  const expiryOf = ({ expiry }: HolderStatus): string => (expiry === undefined ? 'never' : formatDate(expiry))
  const limitOf = ({ limit }: HolderStatus): string =>
    limit === undefined ? 'none' : formatAmount(limit, token.decimals)
  const text = flags.csv
    ? toCsv([
        ['address', 'status', 'tier', 'limit', 'expiry'],
        ...holders.map((holder) => [
          holder.address,
          holder.status,
          holder.tier,
          holder.tier ? '' : limitOf(holder),
          expiryOf(holder),
        ]),
      ])
    : formatTable(
        ['Address', 'Status', 'Tier', 'Limit', 'Expiry', hasNames ? 'Name' : ''],
        shown.map((holder) => [
          abbreviate(holder.address),
          holder.status,
          holder.tier,
          holder.limit === undefined ? '' : showAmount(holder.limit, token),
          holder.status === 'denied' ? '' : holder.expiry === undefined ? 'never' : utcText(holder.expiry),
          holder.name,
        ]),
      )
  session.print(
    { holders, denied },
    shown.length > 0 || flags.csv
      ? text
      : `The list of ${token.symbol} names no ${flags.search ? 'such ' : ''}holder.`,
  )
}
