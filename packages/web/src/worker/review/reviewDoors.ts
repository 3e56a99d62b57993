import { getToken, parseAmount, parsePublicAddress, type SottoContext, type TaskOptions } from '@sotto/sdk'
import type { DoorChange, DoorPlan, DoorPlanResult } from '@sotto/sdk/compliance'
import { planDoorChange, readAccountsFile, sendDoorPlan } from '@sotto/sdk/compliance'
import { describeColumns } from '@sotto/sdk/internal'
import type { Address } from 'viem'
import { countOf } from '../../format.js'
import { accountsIn, siteRelayers } from '../issuer.js'
import type { ChosenFile } from '../tables.js'
import { optionsOf } from '../tables.js'
import { gasCost } from './costs.js'
import type { Fact, Summary } from './review.js'

export type RuleKind = 'allowlist' | 'denylist' | 'limit' | 'sanctions'

/** As typed. `value` is the accounts, the amount or the oracle. */
export type DoorForm = Record<'rule' | 'value' | 'doors', string> & {
  token: Address
  action: 'add' | 'list' | 'unlist' | 'remove' | 'allow' | 'refuse'
  kind: RuleKind
  file: ChosenFile | undefined
  relayerUrl: string | undefined
  admitRelayers: boolean
}

const GAS = { call: 60_000n, deployment: 400_000n, account: 25_000n }

async function readChange(context: SottoContext, form: DoorForm, fromFile: Address[]): Promise<DoorChange> {
  const { action, kind, rule, value, doors } = form
  if (action === 'allow' || action === 'refuse') return { action: 'default', allowed: action === 'allow' }
  if (action === 'remove') return { action, rule }
  const accounts = (): Address[] => [...accountsIn(context, value), ...fromFile]
  if (action !== 'add') return { action, rule, accounts: accounts() }
  const added = { action, onDeposit: doors !== 'withdrawals', onWithdrawal: doors !== 'deposits' }
  if (kind === 'limit')
    return { ...added, rule: { kind, limit: parseAmount(value, (await getToken(context, form)).decimals) } }
  return {
    ...added,
    rule: kind === 'sanctions' ? { kind, oracle: parsePublicAddress(value) } : { kind, accounts: accounts() },
  }
}

export async function reviewDoorChange(
  context: SottoContext,
  form: TaskOptions & DoorForm,
): Promise<Summary & { parameters: { plan: DoorPlan } }> {
  const { token, admitRelayers, onProgress, signal } = form
  const file =
    form.file &&
    (await readAccountsFile(form.file.bytes, {
      ...optionsOf<'account'>(form.file),
      chainId: context.client.chain?.id,
    }))
  const relayers = await siteRelayers(form.relayerUrl, form)
  const asked = await readChange(context, form, file?.accounts ?? [])
  const plan = await planDoorChange(context, {
    token,
    change: asked,
    relayers,
    admitRelayers,
    onProgress,
    signal,
  })
  const { change, transactions } = plan
  const terms = change.action === 'add' ? change.rule : change
  const accounts = 'accounts' in terms ? terms.accounts : []
  const gas =
    BigInt(transactions) * GAS.call +
    BigInt(accounts.length) * GAS.account +
    (change.action === 'add' ? GAS.deployment : 0n)
  const facts: Fact[] = [
    ['Shuts out', plan.shutsOut],
    ['You confirm', countOf(transactions, 'transaction')],
  ]
  if (file)
    facts.push(
      ['Columns', describeColumns(file.mapping)],
      ...file.notices.map((notice): Fact => ['Note', notice]),
    )
  return {
    parameters: { plan },
    figure: plan.summary,
    facts,
    table: {
      titles: ['Account', 'Note'],
      rows: accounts.map((account) => [account, relayers.includes(account) ? 'The relayer' : '']),
    },
    becomesPublic: ['The rule, with its amount or its accounts'],
    staysPrivate: ['What each holder has and pays'],
    costs: [await gasCost(context, gas)],
    warnings: [
      ...plan.warnings.map(({ message }) => message),
      ...(plan.canAdmitRelayers
        ? ['To keep payments going, go back and tick “Let the relayer through”.']
        : []),
    ],
    obstacle: transactions === 0 ? 'The rules already say this, so there is nothing to send.' : undefined,
  }
}

export const sendDoorChange = (
  context: SottoContext,
  { plan, ...task }: TaskOptions & { plan: DoorPlan },
): Promise<DoorPlanResult> => sendDoorPlan(context, plan, task)
