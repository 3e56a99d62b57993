import type { SottoContext, TaskOptions } from '@sotto/sdk'
import { listRows, lookUpTokens } from '@sotto/sdk/internal'
import { type Payroll, planPayroll, readPayoutFile } from '@sotto/sdk/payroll'
import type { Address } from 'viem'
import { countOf, moneyOf, shorten } from '../../format.js'
import { feeCeiling, gasCost, TYPICAL_GAS } from './costs.js'
import { paymentExposure, type ReviewedToken, withPolicy } from './exposure.js'
import { type Fact, PREVIEW_ROWS, type Summary } from './review.js'

type PayrollForm = TaskOptions & {
  file: Uint8Array
  /** For the rows that name none. */
  token: Address
  /** The site's tokens by symbol. Any other is named by its address, since anyone can copy a symbol. */
  symbols: Record<string, Address>
  run: string
  allowPublic: boolean
}

type PayrollReview = Summary & {
  parameters: { payroll: Payroll; allowPublic: boolean; maxFee: Record<Address, bigint> }
}

export async function reviewPayroll(context: SottoContext, form: PayrollForm): Promise<PayrollReview> {
  const { allowPublic, onProgress, signal } = form
  const lookup = lookUpTokens(context, { named: Object.entries(form.symbols), place: 'this site' })
  const file = await readPayoutFile(form.file, {
    token: form.token,
    resolveToken: async ({ token: text, id }) => {
      const token = await withPolicy(context, await lookup.find(text, { id }))
      return { ...token, isUnique: token.standard === 'erc721' }
    },
  })
  const tokens = new Map(file.rows.map(({ token }) => [`${token.token} ${token.id}`, token]))
  const tokenOf = ({ token, id }: { token: Address; id: bigint }): ReviewedToken =>
    tokens.get(`${token} ${id}`)!
  const payroll = await planPayroll(context, { rows: file.rows, run: form.run.trim(), onProgress, signal })
  const { totals, operations, repeats } = payroll
  const unpaid = payroll.rows.filter(({ txHash }) => !txHash).sort((a, b) => a.row - b.row)
  const open = unpaid.filter((row) => row.public)
  const sumOf = (part: 'amount' | 'fees' | 'shortfall'): string =>
    totals
      .filter((total) => total[part] > 0n)
      .map((total) => moneyOf(total[part], tokenOf(total)))
      .join(' and ')

  const facts: Fact[] = [
    ['Payments', `${countOf(unpaid.length, 'row')}, in ${countOf(operations, 'transaction')}`],
  ]
  if (unpaid.length < payroll.rows.length)
    facts.push([
      'Paid earlier',
      `${countOf(payroll.rows.length - unpaid.length, 'row')}, which will not be paid again`,
    ])
  const costs: Fact[] = [['Fees', sumOf('fees') ? `About ${sumOf('fees')}` : 'None in tokens']]
  if (!context.submitter) costs.push(await gasCost(context, BigInt(operations) * TYPICAL_GAS.wide))
  const { becomesPublic, staysPrivate } = paymentExposure(context, totals.map(tokenOf))
  const obstacles = [
    operations === 0 && 'This file is already paid. To pay it again, go back and give this run a name.',
    sumOf('shortfall') && `You need ${sumOf('shortfall')} more.`,
    open.length > 0 &&
      !allowPublic &&
      `No private address is registered for ${listRows(open)}. Ask for one, or go back and allow public payments.`,
  ]
  return {
    parameters: {
      payroll,
      allowPublic,
      maxFee: Object.fromEntries(totals.map(({ token, fees }) => [token, feeCeiling(fees)])),
    },
    figure: sumOf('amount') || 'Nothing to pay',
    facts,
    table: {
      titles: ['Row', 'To', 'Memo', 'Amount'],
      rows: unpaid
        .slice(0, PREVIEW_ROWS)
        .map((row) => [
          String(row.row),
          `${shorten(row.payee)}${row.public ? ' (public)' : ''}`,
          row.memo,
          moneyOf(row.amount, tokenOf(row)),
        ]),
      more: Math.max(0, unpaid.length - PREVIEW_ROWS),
    },
    becomesPublic: [
      ...becomesPublic,
      'Roughly how many are paid',
      ...(open.length > 0 ? [`The address, token and amount of ${listRows(open)}`] : []),
    ],
    staysPrivate:
      open.length > 0 ? ['Who is paid what in the other rows', 'The memos, and your balance'] : staysPrivate,
    costs,
    warnings: [
      ...repeats
        .slice(0, 10)
        .map(
          (group) =>
            `The same payee and amount stand in ${listRows(group.map((row) => ({ row })))}. Each will be paid.`,
        ),
      ...file.notices,
      ...payroll.notices,
    ],
    obstacle: obstacles.find(Boolean) || undefined,
  }
}
