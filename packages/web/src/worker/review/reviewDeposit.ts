import { parseAmount, prepareDeposit, type SottoContext } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { hasIds } from '@sotto/sdk/internal'
import type { Address } from 'viem'
import { readContract } from 'viem/actions'
import { errors } from '../../errors.js'
import { moneyOf, shorten } from '../../format.js'
import { accountOf, getPublicBalance } from '../publicAccount.js'
import { gasCost, TYPICAL_GAS } from './costs.js'
import { auditorLine, readTypedToken } from './exposure.js'
import type { Summary } from './review.js'

type DepositForm = { token: string; id: string; amount: string }

export async function reviewDeposit(
  context: SottoContext,
  form: DepositForm,
): Promise<Summary & { parameters: { token: Address; id: bigint; amount: bigint } }> {
  const owner = accountOf(context)
  const token = await readTypedToken(context, form)
  const amount = parseAmount(form.amount, token.decimals)
  const parameters = { token: token.token, id: token.id, amount }
  const held = await getPublicBalance(context, { ...parameters, owner })
  if (held < amount)
    throw errors.FORM_INVALID(
      `Your account holds only ${moneyOf(held, token)}.`,
      {},
      { hint: 'Deposit less, or fund the account.' },
    )
  const prepared = await prepareDeposit(context, parameters)
  const vault = { address: context.vault, abi: vaultAbi }
  await readContract(context.publicClient, {
    ...vault,
    functionName: 'checkDeposit',
    args: [prepared.token, owner, amount],
  })
  const [bps] = await readContract(context.publicClient, { ...vault, functionName: 'fees' })
  const fee = hasIds(token) ? 0n : (amount * BigInt(bps)) / 10_000n
  return {
    parameters,
    figure: moneyOf(amount, token),
    facts: [
      ['From', owner],
      ['To', 'Your private balance'],
      [
        'You confirm',
        token.standard === 'native'
          ? 'Once, in your account'
          : 'Up to twice: to approve the vault, then to deposit',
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
    warnings: [],
  }
}
