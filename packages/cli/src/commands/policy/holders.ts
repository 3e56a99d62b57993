import { NO_EXPIRY, NO_LIMIT, ownerKeyOfHolder } from '@sotto/sdk/compliance'
import { parseExpiry, parseLimit, utcText } from '@sotto/sdk/internal'
import { type Command, Option } from 'commander'
import { showAmount } from '../../chain/tokens.js'
import { action } from '../../program/action.js'
import { abbreviate } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { type EditFlags, editCommand, editList } from './editList.js'
import { openTarget } from './target.js'

type AllowFlags = EditFlags & { limit?: string; tier?: string; expiry?: string; name?: string }

const immediateOption = (): Option =>
  new Option(
    '--immediate',
    'end the grace period of earlier lists, so that transfers in flight are proved again',
  )

const PAST_TENSE = { deny: 'Denied', freeze: 'Froze', thaw: 'Thawed' } as const

export function defineHolders(parent: Command): void {
  editCommand(parent, 'allow <address>', 'Let a sotto1… address hold the token, or change its terms')
    .addOption(new Option('--limit <amount>', 'the most it may send at a time, or "none"').conflicts('tier'))
    .option('--tier <name>', "follow that tier's limit")
    .option('--name <name>', 'what you call the holder; it is kept in this home, and goes on no chain')
    .option('--expiry <date>', 'its last day (UTC), such as 2031-12-31, or "never"')
    .addOption(immediateOption())
    .action(action(allow))
  editCommand(parent, 'deny <address>', 'Take an address off the list, at once')
    .option('--grace', 'let transfers in flight land, its own too, for the grace period')
    .action(action(change('deny')))
  editCommand(
    parent,
    'freeze <address>',
    'Stop an address from sending and receiving, at once, and keep its terms',
  ).action(action(change('freeze')))
  editCommand(parent, 'thaw <address>', 'Give a frozen address its terms back').action(action(change('thaw')))
  editCommand(parent, 'tier <name> <limit>', 'Create a tier, or change its limit for all its members')
    .addOption(immediateOption())
    .action(action(setTier))
  editCommand(
    parent,
    'repair',
    "After a false update, set the list's root to that of its published leaves",
  ).action(action(repair))
}

async function allow(session: Session, address: string, flags: AllowFlags): Promise<void> {
  ownerKeyOfHolder(address)
  const expiry = flags.expiry === undefined ? undefined : parseExpiry(flags.expiry)
  const target = await openTarget(session, flags)
  const { symbol, decimals } = target.token
  const limit = flags.limit === undefined ? undefined : parseLimit(flags.limit, decimals)
  if (expiry !== undefined && expiry < Date.now() / 1000)
    session.note('Warning: that expiry has passed already.')
  const until = expiry === undefined || expiry === NO_EXPIRY ? '' : ` until ${utcText(expiry)}`
  const edit = { action: 'allow', address, limit, tier: flags.tier, expiry, name: flags.name } as const
  await editList(session, target, flags, {
    edits: [edit],
    done: `Allowed ${abbreviate(address.trim())} on ${symbol}${until}`,
  })
}

const change =
  (kind: keyof typeof PAST_TENSE) =>
  async (session: Session, address: string, flags: EditFlags): Promise<void> => {
    ownerKeyOfHolder(address)
    const target = await openTarget(session, flags)
    const done = `${PAST_TENSE[kind]} ${abbreviate(address.trim())} on ${target.token.symbol}`
    await editList(session, target, flags, { edits: [{ action: kind, address }], done })
  }

async function setTier(session: Session, name: string, limitText: string, flags: EditFlags): Promise<void> {
  const target = await openTarget(session, flags)
  const limit = parseLimit(limitText, target.token.decimals)
  const done = `Set the limit of ${target.token.symbol}'s tier ${name} to ${limit === NO_LIMIT ? 'none' : showAmount(limit, target.token)}`
  await editList(session, target, flags, { edits: [{ action: 'tier', name, limit }], done })
}

async function repair(session: Session, flags: EditFlags): Promise<void> {
  const target = await openTarget(session, flags)
  await editList(session, target, flags, {
    edits: [],
    repair: true,
    done: `Repaired the list of ${target.token.symbol}`,
    describe: ({ plan: { transactions } }) =>
      transactions.length === 0
        ? "The list's root matches its leaves."
        : 'Set the root to that of the leaves that the node gave. If the node hid an update, the list stays broken.',
  })
}
