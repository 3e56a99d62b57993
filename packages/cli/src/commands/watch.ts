import { persist } from '@sotto/sdk/internal'
import { deliverWebhooks, type PaymentEvent, watchPayments } from '@sotto/sdk/payments'
import { toPlainText } from '@sotto/sdk/text'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { showAmount } from '../chain/tokens.js'
import { errors } from '../errors.js'
import { action, integerBetween } from '../program/action.js'
import { abbreviate, formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'
import { eventNamer, type NamedToken } from './watch/eventNamer.js'

type WatchOptions = {
  after?: string
  webhook?: string
  confirmations?: number
  maxAddressIndex?: number
  once?: boolean
}

export default function define(command: Command): void {
  command
    .description('Print each payment once it is confirmed, and again if it is undone, until stopped')
    .option(
      '--after <cursor>',
      'carry on after the event that had this cursor (default: from the first payment)',
    )
    .option(
      '--webhook <url>',
      'also post each event there, signed with SOTTO_WEBHOOK_SECRET; a restart carries on',
    )
    .option(
      '--confirmations <n>',
      'blocks before a payment is reported, its own included',
      integerBetween(1, 1e6),
    )
    .option(
      '--max-address-index <n>',
      "how far to search for an address's index (default: 100000)",
      integerBetween(0, 2e6),
    )
    .option('--once', 'stop once it has caught up with the chain')
    .action(action(watch))
}

function toText(event: PaymentEvent, token: NamedToken): string {
  const { type, id, amount, invoiceId, addressIndex, memo } = event
  return [
    formatTime(event.type === 'payment' ? event.timestamp : Date.now() / 1000),
    type,
    id,
    toPlainText(showAmount(amount, token)) + (token.listed ? '' : ` (unlisted, ${abbreviate(token.token)})`),
    invoiceId ?? `address ${addressIndex ?? 'of unknown index'}`,
    toPlainText(memo ?? '', 200),
  ]
    .join('  ')
    .trimEnd()
}

async function watch(session: Session, { webhook: url, ...options }: WatchOptions): Promise<void> {
  const secret = process.env.SOTTO_WEBHOOK_SECRET ?? ''
  if (url !== undefined && !secret)
    throw errors.USAGE(
      'A webhook needs its secret in SOTTO_WEBHOOK_SECRET.',
      {},
      { hint: 'Make one with: export SOTTO_WEBHOOK_SECRET=whsec_$(openssl rand -base64 32)' },
    )
  const chain = openChain(session)
  const { sotto, name } = await openSotto(session, chain)
  const { signal } = session.task
  const tokenOf = eventNamer(chain, sotto, session.task)
  let cursor: string | undefined

  async function show(event: PaymentEvent): Promise<object> {
    const token = await persist(sotto, signal, () => tokenOf(event))
    const { type, id, asset: _, memo = '', cursor: next, ...rest } = event
    const { id: tokenId, ...info } = token
    const line = { type, id, ...info, tokenId, ...rest, memo, cursor: next }
    session.print(line, toText(event, token))
    cursor = next
    return line
  }

  const parameters = { ...options, ...session.task }
  if (!options.once && !session.flags.json)
    session.note(`Watching wallet ${name} on ${chain.network.name}. Ctrl-C stops it.`)
  if (url !== undefined) return deliverWebhooks(sotto, { ...parameters, url, secret, toData: show })
  for await (const event of watchPayments(sotto, parameters)) await show(event)
  if (cursor && !session.flags.json) session.note(`To carry on from here: --after ${cursor}`)
}
