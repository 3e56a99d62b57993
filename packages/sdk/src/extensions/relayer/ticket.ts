import { type Hex, operationDigest } from '@sotto/protocol'
import { type RpcLog, toEventSelector } from 'viem'
import { prepareOperation } from '../../actions/prepareOperation.js'
import { proveOperation } from '../../actions/proveOperation.js'
import { releaseOperation } from '../../actions/releaseOperation.js'
import { signOperation } from '../../actions/signOperation.js'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import type { TokenParameters } from '../../base/token.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { ProvedOperation } from '../../operation/draft.js'
import { assertSameVault } from '../../ports/assertSameVault.js'
import type { SottoContext } from '../../ports/context.js'
import { openPorts } from '../../ports/openPorts.js'
import type { Submission } from '../../ports/submitter.js'
import type { SpendOptions, Withdrawal } from '../../spend/request.js'
import { checked, isAnySpent } from '../../spend/send/checkRefusal.js'
import { decodeEvents } from '../../vault/decodeEvents.js'
import { watchChain } from './watchChain.js'

export const TICKET_SECONDS = 3600

export type CreateTicketParameters = TokenParameters &
  Withdrawal &
  Pick<SpendOptions, 'validFor' | 'anchor' | 'assetId' | 'onProgress' | 'signal'>

export type TicketState = 'open' | 'spent' | 'expired'

/**
 * Proves a withdrawal and sends nothing. Until its deadline anyone can send it, and nobody can change whom it pays.
 * After that its notes are available again. If the client's submitter is a relayer, the ticket includes its fee.
 */
export async function createTicket(
  context: SottoContext,
  { to, amount, ...parameters }: CreateTicketParameters,
): Promise<{ id: string; ticket: ProvedOperation }> {
  const unsigned = await prepareOperation(context, {
    ...parameters,
    validFor: parameters.validFor ?? TICKET_SECONDS,
    payouts: [{ to, amount }],
  })
  const { id } = unsigned.drafts[0]!
  try {
    return { id, ticket: await proveOperation(context, await signOperation(context, unsigned), parameters) }
  } catch (error) {
    await releaseOperation(context, { id })
    throw error
  }
}

/** `spent` means that it was redeemed, or that its maker cancelled it. */
export async function getTicketState(context: SottoContext, ticket: ProvedOperation): Promise<TicketState> {
  await assertSameVault(context, ticket)
  const { operation } = ticket
  const ports = await openPorts(context)
  if (await isAnySpent(ports, operation.joinsplits)) return 'spent'
  const { timestamp } = await ports.pool.block('latest')
  return Math.max(Number(timestamp), Date.now() / 1000) > operation.deadline ? 'expired' : 'open'
}

export async function assertRedeemable(context: SottoContext, ticket: ProvedOperation): Promise<void> {
  const state = await getTicketState(context, ticket)
  if (state === 'spent')
    throw errors.ALREADY_SPENT(
      'The ticket has been redeemed or cancelled.',
      {},
      { hint: 'A ticket pays once.' },
    )
  if (state === 'expired')
    throw errors.OPERATION_EXPIRED(
      'The ticket has expired.',
      {},
      { hint: 'Its funds are back with its maker. Ask for a new one.' },
    )
}

/** Sends a ticket with the client's submitter, and waits until the vault's records show it. It needs no keys. */
export async function redeemTicket(
  context: SottoContext,
  ticket: ProvedOperation,
  options: WaitOptions = {},
): Promise<{ txHash: Hex; blockNumber: bigint }> {
  const { operation } = ticket
  const { vault } = context
  const ports = await openPorts(context)
  const { block } = await ports.pool.block('latest')
  await assertRedeemable(context, ticket)
  options.onProgress?.({ step: 'submit', message: 'Submitting' })
  const { submitter } = ports
  const submission: Submission = await checked(
    ports,
    operation,
    submitter.submit({ operation, signal: options.signal }),
  )
  options.onProgress?.({ step: 'wait', message: 'Waiting for the chain' })

  const digest = operationDigest(ticket, operation)
  const nullifiers = new Set(operation.joinsplits.flatMap((joinsplit) => joinsplit.nullifiers))
  async function decide(logs: RpcLog[]): Promise<{ txHash: Hex; blockNumber: bigint } | undefined> {
    for (const log of logs)
      for (const found of decodeEvents({ vault, logs: [log as never] }).flatMap(
        (record) => record.operations,
      )) {
        if (found.digest === digest)
          return { txHash: log.transactionHash!, blockNumber: BigInt(log.blockNumber!) }
        if (
          found.joinsplits.some((joinsplit) =>
            joinsplit.nullifiers.some((nullifier) => nullifiers.has(nullifier)),
          )
        )
          throw errors.ALREADY_SPENT('The ticket was cancelled before it landed.')
      }
    const status = await tryCatch(submitter.status(submission, options))
    if (status.ok && status.value.state === 'failed' && (await getTicketState(context, ticket)) !== 'spent')
      throw errors.OPERATION_FAILED(status.value.reason)
    return undefined
  }
  return watchChain(context, {
    ...options,
    address: vault,
    topics: [toEventSelector('Published(bytes)')],
    fromBlock: block + 1n,
    decide,
  })
}
