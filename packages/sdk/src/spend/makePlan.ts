import { addressAt, policyIdOf } from '@sotto/protocol/internal'
import { warning } from '../base/warnings.js'
import type { PublicFact, SpendPlan } from '../operation/paymentPlan.js'
import { feeCeiling, ownPlanId } from '../operation/paymentPlan.js'
import { keysOf } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import type { HeldNote } from '../wallet/notes/heldNotes.js'
import { readNotes } from '../wallet/notes/noteRows.js'
import { spendOf } from '../wallet/status.js'
import type { Wallet } from '../wallet/withWallet.js'
import type { Attempts } from './attempts.js'
import { findAttempts, findInterruptedPlan } from './attempts.js'
import { mergeFeesOf } from './plan/approvedStep.js'
import { countTransactions } from './plan/countTransactions.js'
import { dustWarnings } from './plan/dust.js'
import { expectedNotes } from './plan/foresee.js'
import { wavesOf } from './plan/mergeWaves.js'
import { nextStep } from './plan/nextStep.js'
import type { JoinsplitPlan } from './plan/planJoinsplit.js'
import { feesOf, fixedSum, paidBy, sendsAll } from './plan/planJoinsplit.js'
import { spendWarnings } from './plan/spendWarnings.js'
import { readMoved } from './readMoved.js'
import type { Amount, SpendParameters, SpendRequest } from './request.js'
import { parsePayingRequest } from './request.js'
import { checkStep, payoutsOf } from './reserve/checkStep.js'

/** What is asked for, given the plan's id: a claim link's address, for one, comes from that id. */
export type Asking = (id: string) => SpendParameters

/** The figures of a plan. */
type Figures = Pick<
  SpendPlan,
  'asset' | 'amount' | 'relayerFee' | 'protocolFee' | 'transactions' | 'last' | 'warnings'
>

async function earlierFigures(
  wallet: Wallet,
  { keyTag }: SpendRequest,
  { current, landed }: Attempts,
): Promise<Figures> {
  const spend = landed ?? spendOf(wallet, current!)
  const message = spend
    ? 'An earlier attempt has already made this payment. It will not be made again.'
    : 'An earlier attempt at this payment is under way. This sees it through, and pays nobody twice.'
  const warnings = [warning('TAKES_UP_EARLIER', message, spend && { txHash: spend.txHash })]
  const { amount, fees } = spend
    ? await readMoved(wallet, spend, current)
    : {
        amount: current!.parts?.paid ?? current!.amount,
        fees: current!.amount - (current!.parts?.paid ?? current!.amount),
      }
  const relayerFee = current?.parts?.relayerFee ?? fees
  const asset = current?.asset ?? (await wallet.find.byKeys([keyTag!])).get(keyTag!)!.asset
  return { asset, amount, relayerFee, protocolFee: fees - relayerFee, transactions: spend ? 0 : 1, warnings }
}

async function newFigures(
  ports: Ports,
  wallet: Wallet,
  request: SpendRequest,
  pinned?: HeldNote,
): Promise<Figures> {
  const now = await nextStep(ports, wallet, request, { pinned })
  const waits = now.kind === 'short' && now.willClear
  const step = waits
    ? await nextStep(ports, wallet, request, { pinned, expected: expectedNotes(wallet) })
    : now
  if (step.kind === 'short') throw now.kind === 'short' ? now.error : step.error
  const { ahead } = step
  const last = ahead.at(-1)!
  await checkStep(ports, wallet, step, payoutsOf(last), true)
  const relayerFeeOf = ({ quote }: JoinsplitPlan): bigint => quote.fee?.amount ?? 0n
  const relayerFee = ahead.reduce((sum, plan) => sum + relayerFeeOf(plan), 0n)
  const [first] = await readNotes(wallet.rows, ahead.length === 1 && !waits ? last.inputs.slice(0, 1) : [])
  return {
    asset: last.inputs[0]!.asset,
    amount: paidBy(last),
    relayerFee,
    protocolFee: ahead.reduce((sum, plan) => sum + feesOf(plan), -relayerFee),
    transactions: await countTransactions(ports, step.tree.size, wavesOf(ahead)),
    last: { circuit: last.shape.name, relayerFee: relayerFeeOf(last), firstNote: first?.commitment },
    warnings: [
      ...(waits
        ? [warning('WAITS_FOR_FUNDS', 'The funds for this are on their way, so it will wait for them.')]
        : []),
      ...dustWarnings(step.dust),
    ],
  }
}

function publicFactsOf({
  asset,
  payouts,
  account,
  relayerFee,
}: Pick<SpendPlan, 'asset' | 'payouts' | 'account' | 'relayerFee'>): PublicFact[] {
  const showsToken = payouts.length > 0 || policyIdOf(asset.assetId) !== 0
  const facts: (PublicFact | false)[] = [
    account !== undefined && 'account',
    showsToken && 'token',
    showsToken && relayerFee > 0n && 'fee',
    payouts.length > 0 && 'amount',
    payouts.length > 0 && 'recipient',
  ]
  return facts.filter((fact) => fact !== false)
}

/** Works a payment out, and reserves nothing. With no `key`, it takes up an interrupted plan that asked for the same. */
export async function makePlan(
  ports: Ports,
  wallet: Wallet,
  asking: Asking,
  key?: string,
): Promise<SpendPlan> {
  const { chainId, vault } = wallet.deployment
  const requestUnder = (id: string): SpendRequest =>
    parsePayingRequest({ ...ports, vault }, { ...asking(id), idempotencyKey: id })
  const id = key ?? findInterruptedPlan(wallet, (earlier) => requestUnder(earlier).intent) ?? ownPlanId()
  const request = requestUnder(id)
  const attempts = await findAttempts(wallet, request)
  const isNew = !attempts.current && !attempts.landed
  const figures = isNew
    ? await newFigures(ports, wallet, request, attempts.pinned)
    : await earlierFigures(wallet, request, attempts)
  const exactly = <T extends { amount: Amount }>(item: T): T & { amount: bigint } => ({
    ...item,
    amount: item.amount === 'all' ? figures.amount : item.amount,
  })
  const [payments, payouts] = [request.payments.map(exactly), request.payouts.map(exactly)]
  const planned = { ...figures, payments, payouts, account: ports.ownAccount?.address }
  return {
    kind: 'spend',
    id,
    chainId,
    vault,
    from: addressAt(keysOf(ports)),
    ...planned,
    amount: fixedSum([...payments, ...payouts]),
    sendsAll: sendsAll(request),
    maxFees: feeCeiling(figures) + mergeFeesOf(wallet, request.keyTag),
    becomesPublic: publicFactsOf(planned),
    warnings: [...figures.warnings, ...(isNew ? await spendWarnings(wallet, request, planned) : [])],
  }
}
