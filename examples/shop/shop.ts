// A shop's backend: it issues invoices, credits their payments, refunds them and prints a statement.
// docs/shop.md goes through it.
import { createHash, timingSafeEqual } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import {
  createSottoClient,
  explainError,
  keysFromMnemonic,
  parseAmount,
  parsePublicAddress,
} from '@sotto/sdk'
import { levelStore } from '@sotto/sdk/node'
import { paymentActions, statementToCsv } from '@sotto/sdk/payments'
import { createWalletClient, type Hex, http, stringify } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'

function setting(name: string, fallback?: string): string {
  const value = process.env[name] || fallback
  if (value === undefined) throw new Error(`Set ${name}.`)
  return value
}

const folder = setting('SHOP_DATA', 'shop-data')
mkdirSync(folder, { recursive: true, mode: 0o700 })

const sotto = createSottoClient({
  // This account pays the gas of refunds.
  client: createWalletClient({
    account: privateKeyToAccount(setting('SHOP_ETH_KEY') as Hex),
    transport: http(setting('SHOP_RPC_URL')),
  }),
  vault: parsePublicAddress(setting('SHOP_VAULT')),
  keys: keysFromMnemonic(setting('SHOP_WORDS')),
  store: levelStore(join(folder, 'wallet')),
}).extend(paymentActions)

const token = await sotto.getToken({ token: parsePublicAddress(setting('SHOP_TOKEN')) })

/** What each invoice has been credited, in base units, and the last event that went into those sums. */
type Books = { cursor?: string; credits: Record<string, string> }

const file = join(folder, 'books.json')
const books: Books = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { credits: {} }

/** A rename is all or nothing, so a credit is never saved without its cursor. In a database, use one transaction. */
function save(): void {
  writeFileSync(`${file}.new`, JSON.stringify(books), { flush: true })
  renameSync(`${file}.new`, file)
}

async function answer({ method, url = '/' }: IncomingMessage): Promise<object | string | undefined> {
  const { pathname, searchParams: query } = new URL(url, 'http://shop')
  const [, resource, id] = pathname.split('/')
  function day(name: string, time: string): Date | undefined {
    if (!query.has(name)) return undefined
    const date = new Date(`${query.get(name)}T${time}Z`)
    // JavaScript reads 30 February as a day in March.
    if (date.toJSON()?.slice(0, 10) !== query.get(name))
      throw new Error(`\`${name}\` must be a day, as 2031-03-31.`)
    return date
  }

  if (method === 'PUT' && resource === 'orders' && id)
    return sotto.createInvoice({
      token: token.token,
      amount: parseAmount(query.get('amount') ?? '', token.decimals),
      memo: `Order ${id}`,
      expiresIn: 3600,
      asksReturnAddress: true,
      idempotencyKey: `order/${id}`,
    })
  if (method === 'GET' && resource === 'invoices' && id) return sotto.getInvoice({ invoiceId: id })
  if (method === 'GET' && resource === 'credits') return books.credits
  if (method === 'PUT' && resource === 'refunds' && id)
    return sotto.refund({ paymentId: id, to: query.get('to') ?? undefined })
  if (method === 'GET' && resource === 'statement') {
    const period = { since: day('since', '00:00:00'), until: day('until', '23:59:59') }
    return statementToCsv(await sotto.getStatement({ token: token.token, ...period }), token)
  }
  return undefined
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest()
const expected = digestOf(`Bearer ${setting('SHOP_API_KEY')}`)

const server = createServer(async (request, response) => {
  function send(status: number, body: object | string): void {
    const isCsv = typeof body === 'string'
    response.writeHead(status, { 'content-type': isCsv ? 'text/csv; charset=utf-8' : 'application/json' })
    response.end(isCsv ? body : `${stringify(body, null, 2)}\n`)
  }
  if (!timingSafeEqual(digestOf(request.headers.authorization ?? ''), expected))
    return send(401, { message: 'Give SHOP_API_KEY as a bearer token.' })
  try {
    const body = await answer(request)
    send(body ? 200 : 404, body ?? { message: 'There is no such route.' })
  } catch (error) {
    const { code, message, hint } = explainError(error)
    send(code === 'RPC_FAILED' ? 503 : 400, { code, message, hint })
  }
})
server.listen(Number(setting('SHOP_PORT', '3000')), '127.0.0.1', () =>
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`),
)

for await (const event of sotto.watchPayments({ after: books.cursor })) {
  // Only a payment to an invoice's address, in its token and in time, has an `invoiceId`.
  const { type, id, invoiceId, amount } = event
  if (invoiceId) {
    const credit = BigInt(books.credits[invoiceId] ?? 0) + (type === 'payment' ? amount : -amount)
    books.credits[invoiceId] = String(credit)
  }
  books.cursor = event.cursor
  save()
  console.log(type, id, amount.toString(), invoiceId ?? 'for no invoice')
}
