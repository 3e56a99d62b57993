import type { DepositPlan } from '@sotto/sdk'
import { parseAmount, planDeposit, type SottoContext } from '@sotto/sdk'
import { moneyOf, shorten } from '../../format.js'
import { accountOf } from '../publicAccount.js'
import { gasCost, TYPICAL_GAS } from './costs.js'
import { auditorLine, readTypedToken } from './exposure.js'
import type { Listed, Summary } from './review.js'
import { warningsOf } from './review.js'

type DepositForm = Listed & { token: string; id: string; amount: string }

export async function reviewDeposit(
  context: SottoContext,
  form: DepositForm,
): Promise<Summary & { parameters: { plan: DepositPlan } }> {
  const owner = accountOf(context)
  const token = await readTypedToken(context, form)
  const amount = parseAmount(form.amount, token.decimals)
  const plan = await planDeposit(context, { token: token.token, id: token.id, amount })
  const fee = plan.protocolFee
  return {
    parameters: { plan },
    token,
    figure: moneyOf(amount, token),
    facts: [
      ['From', owner],
      ['To', 'Your private balance'],
      [
        'You confirm',
        ['Nothing', 'Once, in your account', 'Twice: to approve the vault, then to deposit'][
          plan.transactions
        ] ?? 'Three times: to reset and approve the vault, then to deposit',
      ],
    ],
    becomesPublic: [
      `That ${shorten(owner)} deposited ${moneyOf(amount, token)}`,
      ...(token.isRegulated ? ['Which entry of the token’s list receives it'] : []),
      ...auditorLine(token),
    ],
    staysPrivate: [
      ...(token.isRegulated ? [] : ['Which private wallet receives it']),
      'Whom you pay with it afterwards',
    ],
    costs: [
      await gasCost(context, TYPICAL_GAS.deposit),
      ['Vault fee', fee === 0n ? 'None' : `${moneyOf(fee, token)}, out of the deposit`],
    ],
    ...warningsOf(plan.warnings),
  }
}
