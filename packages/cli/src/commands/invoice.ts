import { parseAmount, type SottoContext } from '@sotto/sdk'
import { createInvoice, getInvoice, getInvoices, type Invoice } from '@sotto/sdk/payments'
import { toPlainText } from '@sotto/sdk/text'
import { type Command, InvalidArgumentError } from 'commander'
import { type OpenChain, openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addSendingCommand } from '../chain/relayer.js'
import { idOption, resolveToken, showAmount, tokenInfo } from '../chain/tokens.js'
import { isStoreShared } from '../home/stores.js'
import { action, integerBetween } from '../program/action.js'
import { formatTable, formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'
import { describe } from '../spending/intent.js'
import { timeoutOption } from '../spending/spendIntent.js'
import { payInvoice } from './invoice/payInvoice.js'
import { eventNamer } from './watch/eventNamer.js'

type CreateOptions = {
  id?: bigint
  memo?: string
  expiresIn?: number
  returnAddress?: boolean
  idempotencyKey?: string
  baseUrl?: string
}

const SECONDS = { s: 1, m: 60, h: 3600, d: 86_400 }

export default function define(command: Command): void {
  command.description('Ask for a payment at an address of its own, and see whether it came')
  command
    .command('create <amount> <token>')
    .description('Make an invoice, and print its link')
    .addOption(idOption())
    .option('--memo <text>', 'what it is for, which the payment carries')
    .option('--expires-in <time>', 'how long it can be paid, such as 30m, 12h or 14d', parseDuration)
    .option('--return-address', "have the payer's wallet give an address for a refund")
    .option('--idempotency-key <key>', 'however often you run it with this key, it makes one invoice')
    .option('--base-url <url>', 'the web wallet that opens it')
    .action(action(create))
  command.command('show <id>').description('Show an invoice and its payments').action(action(show))
  command
    .command('list')
    .description('List the invoices, newest first')
    .option('--limit <n>', 'only the newest n', integerBetween(1, 10_000), 100)
    .option('--before <id>', 'only those older than this one')
    .action(action(list))
  addSendingCommand(command, 'pay <link>', 'Pay an invoice, or any payment request')
    .option('--amount <amount>', 'in whole tokens, for a request that names none')
    .addOption(timeoutOption())
    .action(action(payInvoice))
}

function parseDuration(text: string): number {
  const [, number, unit] = /^([1-9]\d{0,8})([smhd])$/.exec(text) ?? []
  if (!unit) throw new InvalidArgumentError('It takes a number above 0 and s, m, h or d, such as 30m.')
  return Number(number) * SECONDS[unit as keyof typeof SECONDS]
}

/** An invoice's JSON, and a function that words an amount of its token. */
async function present(chain: OpenChain, invoice: Invoice): Promise<[object, (amount: bigint) => string]> {
  const token = { ...(await tokenInfo(chain, invoice.token)), id: invoice.tokenId }
  return [
    { ...invoice, symbol: token.symbol, decimals: token.decimals },
    (amount) => showAmount(amount, token),
  ]
}

async function create(
  session: Session,
  amountText: string,
  tokenText: string,
  options: CreateOptions,
): Promise<void> {
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain)
  const { token, id, decimals } = await resolveToken(chain, tokenText, {
    id: options.id,
    sotto,
    ...session.task,
  })
  const invoice = await createInvoice(sotto, {
    ...options,
    ...session.task,
    token,
    id,
    amount: parseAmount(amountText, decimals),
    asksReturnAddress: options.returnAddress,
  })
  session.note(`To see whether it is paid: sotto invoice show ${invoice.id}`)
  session.print((await present(chain, invoice))[0], invoice.link)
}

async function paymentsTable(
  session: Session,
  chain: OpenChain,
  sotto: SottoContext,
  { payments }: Invoice,
): Promise<string> {
  const tokenOf = eventNamer(chain, sotto, session.task)
  const rows: string[][] = []
  for (const payment of payments) {
    const { id, timestamp, amount, status, ignored, refunded } = payment
    const back =
      refunded === amount
        ? 'refunded'
        : refunded !== undefined && `${showAmount(refunded, await tokenOf(payment))} refunded`
    const state = [status, ignored && `not counted: ${ignored.replace('-', ' ')}`, back]
    rows.push([
      id,
      formatTime(timestamp),
      showAmount(amount, await tokenOf(payment)),
      state.filter(Boolean).join(', '),
    ])
  }
  return rows.length > 0 ? `\n\n${formatTable(['Payment', 'Time (UTC)', 'Amount', 'State'], rows)}` : ''
}

async function show(session: Session, invoiceId: string): Promise<void> {
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain)
  const invoice = await getInvoice(sotto, { invoiceId: invoiceId.trim(), ...session.task })
  const [json, word] = await present(chain, invoice)
  const { id, status, amount, received, pending, memo, expiresAt, address, link } = invoice
  const facts = describe(`Invoice ${id} is ${status}.`, [
    ['Amount', word(amount)],
    ['Received', word(received)],
    ['Unconfirmed', pending ? word(pending) : undefined],
    ['Memo', memo],
    ['Expires (UTC)', expiresAt ? formatTime(expiresAt) : undefined],
    ['Address', address],
    ['Link', link],
  ])
  session.print(json, facts + (await paymentsTable(session, chain, sotto, invoice)))
}

async function list(session: Session, page: { limit: number; before?: string }): Promise<void> {
  const chain = openChain(session)
  const { sotto, name } = await openSotto(session, chain)
  const [invoices, rows]: [object[], string[][]] = [[], []]
  for (const invoice of await getInvoices(sotto, { ...page, ...session.task })) {
    const [json, word] = await present(chain, invoice)
    const { id, createdAt, status, amount, received, memo = '' } = invoice
    invoices.push(json)
    rows.push([id, formatTime(createdAt), status, word(amount), word(received), toPlainText(memo, 200)])
  }
  session.print(
    { invoices },
    rows.length > 0
      ? formatTable(['Id', 'Made (UTC)', 'Status', 'Amount', 'Received', 'Memo'], rows)
      : `Wallet ${name} has no invoices on ${chain.network.name}, in ${isStoreShared() ? 'the database of SOTTO_STORE_URL' : "this home's store"}.`,
  )
}
