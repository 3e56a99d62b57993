import type { SottoContext, TaskOptions } from '@sotto/sdk'
import { parseDate } from '@sotto/sdk/internal'
import { type AccountStatement, getStatement, statementToCsv } from '@sotto/sdk/payments'
import { type Denomination, nameOf } from '../format.js'
import { readTypedToken } from './review/exposure.js'
import type { Listed } from './review/review.js'

/** `since` and `until` are days in UTC, or empty. */
type StatementForm = TaskOptions & Listed & { token: string; id: string; since: string; until: string }

export type ShownStatement = AccountStatement & { denomination: Denomination; csv: string }

export async function readStatement(context: SottoContext, form: StatementForm): Promise<ShownStatement> {
  const denomination = await readTypedToken(context, form)
  const { token, id, decimals } = denomination
  const statement = await getStatement(context, {
    ...form,
    token,
    id,
    since: form.since ? parseDate(form.since, { edge: 'start' }) : undefined,
    until: form.until ? parseDate(form.until, { edge: 'end' }) : undefined,
  })
  return {
    ...statement,
    denomination,
    csv: statementToCsv(statement, { symbol: nameOf(denomination), decimals }),
  }
}
