import type { SottoContext, TaskOptions } from '@sotto/sdk'
import { SottoError, tryCatch } from '@sotto/sdk'
import { describeColumns, feeCeiling, listRows, lookUpTokens } from '@sotto/sdk/internal'
import type { PayoutColumn, RunChoices, RunParameters, RunPayrollParameters } from '@sotto/sdk/payroll'
import { type Payroll, planPayroll, planPayrollRun, readPayoutFile, runPayroll } from '@sotto/sdk/payroll'
import type { Address, Hex } from 'viem'
import { countOf, moneyOf, shorten } from '../../format.js'
import type { ChosenFile } from '../tables.js'
import { optionsOf } from '../tables.js'
import { gasCost, TYPICAL_GAS } from './costs.js'
import { paymentExposure, type ReviewedToken, readToken } from './exposure.js'
import type { Fact, Listed, Summary } from './review.js'

type PayrollForm = TaskOptions &
  Required<Listed> &
  RunChoices & {
    file: ChosenFile
    /** For the rows that name none. */
    token: Address
    run: string
    allowPublic: boolean
  }

type PayrollReview = Summary & {
  parameters: { payroll: Payroll; allowPublic: boolean; capFees: true; maxFee: Record<Address, bigint> }
}

export async function reviewPayroll(context: SottoContext, form: PayrollForm): Promise<PayrollReview> {
  const { allowPublic, accept, onlyUnpaid, onProgress, signal } = form
  const lookup = lookUpTokens(context, { named: Object.entries(form.symbols), place: 'this site' })
  const file = await readPayoutFile(form.file.bytes, {
    ...optionsOf<PayoutColumn>(form.file),
    chainId: context.client.chain?.id,
    token: form.token,
    async resolveToken({ token: text, id }) {
      const token = await lookup.find(text, { id })
      return { ...token, isUnique: token.standard === 'erc721' }
    },
  })
  const asked = {
    rows: file.rows,
    run: form.run.trim(),
    source: form.file.name,
    allowPublic,
    accept,
    onlyUnpaid,
  }
  const review = await describePayroll(
    context,
    await planPayroll(context, { ...asked, onProgress, signal }),
    form,
  )
  return {
    ...review,
    facts: [...review.facts, ['Columns', describeColumns(file.mapping, form.file.options)]],
    warnings: [...file.notices, ...review.warnings],
  }
}

/** The rest of a run that stopped, with no file. */
export async function reviewRun(
  context: SottoContext,
  form: RunParameters & RunChoices & Listed,
): Promise<PayrollReview> {
  const { symbols, ...parameters } = form
  return describePayroll(context, await planPayrollRun(context, parameters), { symbols, allowPublic: true })
}

/** Pays a payroll, and words what this call paid. */
export async function payPayroll(
  context: SottoContext,
  { symbols, ...parameters }: RunPayrollParameters & Listed,
): Promise<{ txHashes: Hex[]; figure: string }> {
  const { rows } = parameters.payroll
  const result = await tryCatch(runPayroll(context, parameters))
  if (!result.ok) {
    const paid = rows.filter(({ txHash }) => txHash).length
    const message = `${result.error.message} ${paid} of ${rows.length} rows are paid, and going on pays only the rest.`
    throw paid === 0 ? result.error : new SottoError({ ...result.error, message })
  }
  const tokenOf = await readTokens(context, result.value.rows, { symbols })
  const sums = new Map<ReviewedToken, bigint>()
  for (const row of result.value.rows) sums.set(tokenOf(row), (sums.get(tokenOf(row)) ?? 0n) + row.amount)
  return {
    txHashes: result.value.txHashes,
    figure: [...sums].map(([token, sum]) => moneyOf(sum, token)).join(' and '),
  }
}

type Held = { token: Address; id: bigint }

async function readTokens(
  context: SottoContext,
  rows: readonly Held[],
  { symbols }: Listed,
): Promise<(held: Held) => ReviewedToken> {
  const tokens = new Map<string, ReviewedToken>()
  for (const { token, id } of rows)
    if (!tokens.has(`${token} ${id}`))
      tokens.set(`${token} ${id}`, await readToken(context, { token, id, symbols }))
  return ({ token, id }) => tokens.get(`${token} ${id}`)!
}

async function describePayroll(
  context: SottoContext,
  payroll: Payroll,
  { allowPublic, symbols }: Listed & { allowPublic: boolean },
): Promise<PayrollReview> {
  const tokenOf = await readTokens(context, payroll.rows, { symbols })
  const { totals, operations, transactions = operations, repeats } = payroll
  const unpaid = payroll.rows.filter(({ txHash }) => !txHash).sort((a, b) => a.row - b.row)
  const open = unpaid.filter((row) => row.public)
  const sumOf = (part: 'amount' | 'fees' | 'shortfall'): string =>
    totals
      .filter((total) => total[part] > 0n)
      .map((total) => moneyOf(total[part], tokenOf(total)))
      .join(' and ')

  const facts: Fact[] = [
    ['Payments', `${countOf(unpaid.length, 'row')}, in ${countOf(transactions, 'transaction')}`],
  ]
  if (payroll.run) facts.unshift(['Run', payroll.run])
  if (unpaid.length < payroll.rows.length)
    facts.push([
      'Paid earlier',
      `${countOf(payroll.rows.length - unpaid.length, 'row')}, which will not be paid again`,
    ])
  const costs: Fact[] = [['Fees', sumOf('fees') ? `About ${sumOf('fees')}` : 'None in tokens']]
  if (!context.submitter) costs.push(await gasCost(context, BigInt(operations) * TYPICAL_GAS.wide))
  const { becomesPublic, staysPrivate } = paymentExposure(context, totals.map(tokenOf))
  const obstacles = [
    operations === 0 && 'This file is already paid. To pay it again, go back and give this run a new name.',
    sumOf('shortfall') && `You need ${sumOf('shortfall')} more.`,
    open.length > 0 &&
      !allowPublic &&
      `No private address is registered for ${listRows(open)}. Ask for one, or go back and allow public payments.`,
  ]
  return {
    parameters: {
      payroll,
      allowPublic,
      capFees: true,
      maxFee: Object.fromEntries(
        totals.map(({ token, fees }) => [token, feeCeiling({ relayerFee: fees, protocolFee: 0n })]),
      ),
    },
    figure: sumOf('amount') || 'Nothing to pay',
    facts,
    table: {
      titles: ['Row', 'To', 'Memo', 'Amount'],
      rows: unpaid.map((row) => [
        String(row.row),
        `${shorten(row.payee)}${row.public ? ' (public)' : ''}`,
        row.memo,
        moneyOf(row.amount, tokenOf(row)),
      ]),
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
      ...payroll.warnings.filter(({ severity }) => severity === 'grave').map(({ message }) => message),
      ...payroll.notices,
    ],
    obstacle: obstacles.find(Boolean) || undefined,
  }
}
