import { formatAmount } from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { hasIds, listRows } from '@sotto/sdk/internal'
import { quoteText } from '@sotto/sdk/internal/text'
import type { Payroll, PayrollRow } from '@sotto/sdk/payroll'
import { toCsv, toPlainText } from '@sotto/sdk/text'
import type { Address } from 'viem'
import { showAmount, showNumber, tokenLabel } from '../../chain/tokens.js'
import { abbreviate, count, formatTable } from '../../program/output.js'

export type TokenOf = (asset: { token: Address; id: bigint }) => ResolvedToken

const MAX_ROWS_SHOWN = 20
const MAX_REPEATS_SHOWN = 10

const inFileOrder = ({ rows }: Payroll): PayrollRow[] => rows.toSorted((a, b) => a.row - b.row)

const describeWork = ({ operations, transactions = operations, rounds = operations }: Payroll): string =>
  transactions * rounds * operations === 1
    ? ''
    : ` That takes ${count(transactions, 'transaction')}, with any splits and merges, and ${count(rounds, 'wait')} for the chain.`

export function previewPayroll(payroll: Payroll, tokenOf: TokenOf, payer: string): string {
  const rows = inFileOrder(payroll)
  const unpaid = rows.filter(({ txHash }) => !txHash)
  const open = unpaid.filter((row) => row.public)
  const lines = unpaid.slice(0, MAX_ROWS_SHOWN).map((row) => {
    const how = row.public ? 'PUBLIC' : row.to === row.payee ? 'private' : 'private, registered'
    const payee = row.payee.startsWith('0x') ? row.payee : abbreviate(row.payee)
    return [
      row.row,
      payee,
      showNumber(row.amount, tokenOf(row)),
      tokenLabel(tokenOf(row)),
      how,
      toPlainText(row.memo, 40),
    ]
  })
  const totals = payroll.totals.map((total) => {
    const token = tokenOf(total)
    return [
      tokenLabel(token),
      ...[total.amount, total.fees, total.available].map((amount) => showNumber(amount, token)),
    ]
  })
  const remarks = [
    unpaid.length < rows.length &&
      `${count(rows.length - unpaid.length, 'row')} paid by an earlier run will not be paid again.`,
    open.length > 0 &&
      `PUBLIC: ${listRows(open)}. These 0x addresses are not registered, so the chain will show each address and amount. That needs --allow-public.`,
    open.some(({ memo }) => memo) && 'A public payment carries no memo; it stays in the receipts.',
    ...payroll.repeats
      .slice(0, MAX_REPEATS_SHOWN)
      .map(
        (group) =>
          `Repeated: ${listRows(group.map((row) => ({ row })))} pay one payee the same amount. Each will be paid.`,
      ),
    payroll.repeats.length > MAX_REPEATS_SHOWN &&
      `Repeated: ${payroll.repeats.length - MAX_REPEATS_SHOWN} more groups of rows.`,
    ...payroll.notices,
    ...payroll.warnings.map(({ severity, message }) => severity === 'grave' && `Accepted: ${message}`),
    ...payroll.totals.map(
      (total) =>
        total.shortfall > 0n &&
        `Shortfall: the wallet needs ${showAmount(total.shortfall, tokenOf(total))} more.`,
    ),
  ]
  const more =
    unpaid.length > MAX_ROWS_SHOWN
      ? `\n… and ${count(unpaid.length - MAX_ROWS_SHOWN, 'more row')}; --dry-run --json lists them all.`
      : ''
  return [
    `Pay ${count(unpaid.length, 'row')}${payroll.run ? ` of run ${quoteText(payroll.run)}` : ''} from ${payer}, in ${count(payroll.operations, 'operation')}.${describeWork(payroll)}`,
    formatTable(['Row', 'To', 'Amount', 'Token', 'How', 'Memo'], lines) + more,
    formatTable(['Token', 'Total', 'Fees', 'Available'], totals),
    remarks.filter(Boolean).join('\n'),
  ]
    .filter(Boolean)
    .map((part) => `${part}\n`)
    .join('\n')
}

export function toPayrollJson(payroll: Payroll, tokenOf: TokenOf): object {
  const { id, run, operations, transactions, rounds, repeats, notices, warnings } = payroll
  const rows = inFileOrder(payroll).map(({ payee, to, ...row }) => ({
    to: payee,
    ...row,
    symbol: tokenOf(row).symbol,
    paidTo: to,
    status: row.txHash ? 'paid' : 'unpaid',
  }))
  const totals = payroll.totals.map((total) => ({ symbol: tokenOf(total).symbol, ...total }))
  return { id, run, rows, totals, operations, transactions, rounds, repeats, notices, warnings }
}

/** Until the command has ended by itself, a row with no transaction may be paid at any moment. */
export function toReceipts(payroll: Payroll, tokenOf: TokenOf, rest: 'unpaid' | 'unconfirmed'): string {
  const lines = inFileOrder(payroll).map((row) => {
    const token = tokenOf(row)
    const [status, how] = [row.txHash ? 'paid' : rest, row.public ? 'public' : 'private']
    return [
      row.row,
      status,
      row.payee,
      formatAmount(row.amount, token.decimals),
      token.symbol,
      row.memo,
      how,
      row.to,
      row.token,
      hasIds(token) ? row.id : '',
      row.txHash,
    ]
  })
  return toCsv([
    ['row', 'status', 'payee', 'amount', 'symbol', 'memo', 'how', 'paidTo', 'token', 'id', 'txHash'],
    ...lines,
  ])
}
