import type { TaskOptions } from '@sotto/protocol/internal'
import { type Hex, isError, SottoError } from '@sotto/protocol/internal'
import { encodeEventTopics, size } from 'viem'
import { getCode } from 'viem/actions'
import { depositGatewayAbi as abi } from '../../abis/index.js'
import type { PlanDepositParameters } from '../../actions/planDeposit.js'
import {
  type PrepareDepositParameters,
  parseRecipients,
  prepareDepositFrom,
} from '../../actions/prepareDeposit.js'
import { errors } from '../../base/errors.js'
import { explainError, tryCatch } from '../../base/explain/explainError.js'
import { toDate } from '../../base/text/toDate.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { AcceptOptions } from '../../base/warnings.js'
import { checkPlannedDeposit, toPrepared } from '../../deposit/checkDeposit.js'
import type { Sending } from '../../deposit/depositJournal.js'
import { partsOf } from '../../deposit/depositParts.js'
import { tellOfGovernance } from '../../deposit/governance.js'
import { makeDepositPlan } from '../../deposit/makeDepositPlan.js'
import type { DepositWay } from '../../deposit/runDeposit.js'
import { runDeposit } from '../../deposit/runDeposit.js'
import type { DepositPlan, PlanOutcome } from '../../operation/paymentPlan.js'
import type { PreparedDeposit } from '../../operation/preparedDeposit.js'
import { assertSameVault } from '../../ports/assertSameVault.js'
import { endIfRehearsal, publicAccountOf, type SottoContext } from '../../ports/context.js'
import { openPorts } from '../../ports/openPorts.js'
import { checkOptions, defaultDeadline } from '../../spend/request.js'
import { type Deposited, waitForDeposit } from '../../vault/account/waitForDeposit.js'
import { askNodes, readVault, readView } from '../../vault/askNodes.js'
import { checkDeployment } from '../../vault/checkDeployment.js'
import type { RelayerSubmitter } from './relayerSubmitter.js'
import type { RelayerQuote } from './schemas.js'
import { gatewayOf, signDepositOrder } from './signDepositOrder.js'
import { watchChain } from './watchChain.js'

type Relaying = {
  relayer: RelayerSubmitter
  /** Gas that the account's own signature check needs. The default covers deploying a smart account. */
  extraGas?: bigint
}

export type DepositThroughRelayerParameters = PrepareDepositParameters &
  WaitOptions &
  AcceptOptions &
  Relaying &
  Pick<PlanDepositParameters, 'idempotencyKey'>

const DEPLOYMENT_GAS = 500_000n
const PLAIN_CIPHERTEXT = 185

async function quoteDeposit(
  context: SottoContext,
  { token, notes, total }: PreparedDeposit,
  { relayer, extraGas, signal }: Relaying & TaskOptions,
): Promise<RelayerQuote> {
  const { address, type } = publicAccountOf(context)
  await readVault(context, { functionName: 'checkDeposit', args: [token, gatewayOf(context), total] })
  const isUndeployed = type === 'smart' && !(await askNodes(context, (node) => getCode(node, { address })))
  const work = {
    token: token.token,
    depositNotes: notes.length,
    attachmentBytes: notes.reduce((sum, { ciphertext }) => sum + size(ciphertext) - PLAIN_CIPHERTEXT, 0),
    extraGas: Number(extraGas ?? (isUndeployed ? DEPLOYMENT_GAS : 0n)),
  }
  return relayer.quoteWork(work, { amount: total, deployment: await checkDeployment(context), signal })
}

async function signOrder(
  context: SottoContext,
  plan: DepositPlan,
  relaying: Relaying & TaskOptions,
): Promise<Extract<Sending, { by: 'relayer' }>> {
  const { fee, recipient } = await quoteDeposit(context, toPrepared(plan), relaying)
  await checkPlannedDeposit(context, plan, fee)
  const deadline = await defaultDeadline((await openPorts(context)).pool)
  const order = {
    owner: plan.account,
    token: plan.asset.token,
    notes: plan.notes,
    fee,
    feeRecipient: recipient,
    deadline,
  }
  return { by: 'relayer', ...(await signDepositOrder(context, order)), fee, deadline }
}

/** The gateway takes an order once, so one that was lost is handed over again as it is. */
const sendThrough =
  (relaying: Relaying): DepositWay =>
  async (context, plan, { lost, save }, options) => {
    const gateway = gatewayOf(context)
    const sending =
      lost?.by === 'relayer' ? lost : await signOrder(context, plan, { ...relaying, ...options })
    const { call, digest, fee, deadline } = sending
    const topics = encodeEventTopics({
      abi,
      eventName: 'Deposited',
      args: { owner: plan.account, digest },
    }) as Hex[]
    endIfRehearsal(context)
    await save(sending)
    try {
      const told = await tryCatch(relaying.relayer.call(call, options))
      const mayHaveIt = told.ok || isError(told.error, 'RELAYER_UNREACHABLE')
      const isUsed = { abi, address: gateway, functionName: 'isUsed', args: [digest] } as const
      if (!told.ok && !mayHaveIt && !(await readView(context, isUsed).catch(() => false))) throw told.error
      const hash = await watchChain(context, {
        ...options,
        address: gateway,
        topics,
        fromBlock: plan.start.block + 1n,
        decide: ([log]) => log?.transactionHash ?? undefined,
      })
      return { ...(await waitForDeposit(context, { hash, notes: plan.notes }, options)), fee }
    } catch (thrown) {
      // A relayer that says no still holds the signed order.
      const { code, message, hint, facts } = explainError(thrown)
      const advice = `The relayer can send this order until ${toDate(deadline)}, so a second one before then may deposit twice. A repeat from this wallet hands over the same order.`
      throw new SottoError({ code, message, hint: `${hint} ${advice}`, facts: { ...facts, deadline } })
    }
  }

/** As `planDeposit`, for an ERC-20 in an account that has no gas. The relayer's fee is paid in the token, on top of the amount. */
export async function planRelayedDeposit(
  context: SottoContext,
  parameters: DepositThroughRelayerParameters,
): Promise<DepositPlan> {
  const { idempotencyKey } = parameters
  const gateway = gatewayOf(context)
  publicAccountOf(context)
  checkOptions({ idempotencyKey })
  const prepared = await prepareDepositFrom(context, parameters, gateway)
  if (prepared.standard !== 'erc20')
    throw errors.INVALID_ARGUMENT('Only an ERC-20 token can be deposited through a relayer.')
  if (partsOf(prepared.notes).length > 1)
    throw errors.INVALID_ARGUMENT(
      'With their memos, these recipients do not fit in the one transaction of a relayed deposit.',
      {},
      { hint: 'Deposit to fewer at once, or from your own account.' },
    )
  const quote = async (): Promise<bigint> => (await quoteDeposit(context, prepared, parameters)).fee
  return makeDepositPlan(context, {
    prepared,
    recipients: parseRecipients(context, parameters),
    way: 'relayer',
    idempotencyKey,
    quote,
  })
}

/** As `executePlan`, for a plan of `planRelayedDeposit`. */
export async function executeRelayedDeposit(
  context: SottoContext,
  { plan, relayer, extraGas, ...options }: WaitOptions & AcceptOptions & Relaying & { plan: DepositPlan },
): Promise<PlanOutcome & { relayerFee: bigint }> {
  await assertSameVault(context, plan)
  if (plan.way !== 'relayer')
    throw errors.INVALID_ARGUMENT(
      "This deposit was planned from the client's own account, so it needs executePlan.",
    )
  const outcome = await runDeposit(context, plan, sendThrough({ relayer, extraGas }), options)
  return { ...outcome, relayerFee: outcome.fees - (plan.amount - outcome.amount) }
}

/** Deposits an ERC-20 from an account that has no gas. The relayer's `fee` is paid in the token, on top of the amount. */
export async function depositThroughRelayer(
  context: SottoContext,
  parameters: DepositThroughRelayerParameters,
): Promise<Deposited & { fee: bigint }> {
  const plan = await planRelayedDeposit(context, parameters)
  tellOfGovernance(context, plan)
  const { txHash, blockNumber, amount, relayerFee } = await executeRelayedDeposit(context, {
    ...parameters,
    plan,
  })
  return { txHash, blockNumber, credited: amount, fee: relayerFee }
}
