import { type Hex, hasCode, isError, parseAddress, type TaskOptions } from '@sotto/protocol/internal'
import { type Address, isAddressEqual } from 'viem'
import { errors as core } from '../../base/errors.js'
import { sleep } from '../../base/sleep.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import { DEFAULT_TIMEOUT } from '../../base/waitOptions.js'
import type { Deployment } from '../../ports/deployment.js'
import type {
  OtherJoinsplit,
  Quote,
  QuoteParameters,
  RelayedCall,
  Submission,
  Submitter,
  ThroughParameters,
} from '../../ports/submitter.js'
import { type ConnectionOptions, connect, refusalOf } from './connection.js'
import { errors } from './errors.js'
import { assertFeeAllowed, type MaxFee } from './maxFee.js'
import {
  type RelayerInfo,
  type RelayerQuote,
  type RelayerQuoteRequest,
  type RelayerStatus,
  schemas,
} from './schemas.js'

export type RelayerSubmitterOptions = ConnectionOptions & {
  /** Defaults to 5% of the amount. On a local chain there is no default. */
  maxFee?: MaxFee
  /** A sponsor's key. The sponsor then pays the fee. */
  apiKey?: string
  /** Seconds for which a quote must hold, an hour at most. One that holds longer than usual costs more. */
  quoteFor?: number
}

export type RelayerSubmitter = Submitter & {
  info(options?: TaskOptions): Promise<RelayerInfo>
  /** A quote for any work, checked against the maximum fee and against the vault that is meant. */
  quoteWork(
    work: RelayerQuoteRequest,
    terms: TaskOptions & { amount: bigint; deployment: Deployment },
  ): Promise<RelayerQuote>
  /** The same relayer, with quotes that hold for this long, as a ticket needs. */
  holding(seconds: number): RelayerSubmitter
  /** Has one owner pay the fee of a whole shared operation. */
  sharing(others: readonly OtherJoinsplit[]): Submitter
  /** Sends operations by way of an adapter contract that the relayer's operator has approved. */
  through(parameters: ThroughParameters): Submitter
  /** Has the relayer make a call, and waits until it says that the call landed. */
  call(call: RelayedCall, options?: WaitOptions): Promise<{ txHash: Hex; blockNumber: bigint }>
}

const POLL = { first: 100, most: 2000 }

/** Sends operations through a relayer, so that no account of the user's shows on chain. */
export function relayerSubmitter(options: RelayerSubmitterOptions): RelayerSubmitter {
  const { maxFee, apiKey, quoteFor } = options
  const relayer = connect(options, apiKey)

  const quoteWork: RelayerSubmitter['quoteWork'] = async (work, { amount, deployment, signal }) => {
    const quote = await relayer.json('/v1/quotes', schemas.quote, {
      body: { validFor: quoteFor, ...work },
      signal,
    })
    const { chainId, vault, fee } = quote
    if (chainId !== deployment.chainId || !isAddressEqual(vault, deployment.vault))
      throw errors.RELAYER_MISMATCH(`The relayer serves vault ${vault} on chain ${chainId}.`, {
        chainId,
        vault,
      })
    await assertFeeAllowed(maxFee, { fee, amount, token: work.token as Address, isLocal: deployment.isLocal })
    return quote
  }

  async function quote(
    asked: QuoteParameters,
    { others = [], gas = 0n }: Partial<ThroughParameters>,
  ): Promise<Quote> {
    const parts = [asked, ...others]
    const work = {
      token: asked.asset.token,
      joinsplits: parts.map(({ shape }) => shape.name),
      payouts: parts.reduce((sum, { payouts }) => sum + payouts, asked.feeAs === 'payout' ? 1 : 0),
      attachmentBytes: asked.attachmentBytes,
      extraGas: Number(gas),
    }
    const { fee, recipient, noteAddress } = await quoteWork(work, asked)
    return fee === 0n
      ? {}
      : { fee: { amount: fee, to: asked.feeAs === 'note' ? parseAddress(noteAddress) : recipient } }
  }

  async function send(body: object, signal?: AbortSignal): Promise<Submission> {
    return { id: (await relayer.json('/v1/operations', schemas.status, { body, signal })).id }
  }

  const readStatus = (id: string, signal?: AbortSignal): Promise<RelayerStatus> =>
    relayer.json(`/v1/operations/${encodeURIComponent(id)}`, schemas.status, { signal })

  const status: Submitter['status'] = async ({ id }, { signal } = {}) => {
    if (!id) return { state: 'unknown' }
    try {
      // Landing and expiry are for the chain to tell.
      const { state, reason } = await readStatus(id, signal)
      if (state !== 'failed' || !reason || hasCode(reason, 'ALREADY_SPENT')) return { state: 'pending' }
      return { state, reason: refusalOf(reason).message }
    } catch (error) {
      if (isError(error, 'NOT_SERVED')) return { state: 'unknown' }
      throw error
    }
  }

  const sharing = (others: readonly OtherJoinsplit[]): Submitter => ({
    quote: (asked) => quote(asked, { others }),
    submit: ({ operation, signal }) => send({ operation }, signal),
    status,
  })

  return {
    ...sharing([]),
    sharing,
    quoteWork,
    holding: (seconds) => relayerSubmitter({ ...options, quoteFor: seconds }),
    info: ({ signal } = {}) => relayer.json('/v1/info', schemas.info, { signal }),
    through: (adapter) => ({
      quote: async (asked) => ({ ...(await quote(asked, adapter)), submitter: adapter.to }),
      submit: ({ operation, signal }) =>
        send({ call: { to: adapter.to, data: adapter.encode(operation) } }, signal),
      status,
    }),
    async call({ to, data }, { signal, onProgress, timeout = DEFAULT_TIMEOUT } = {}) {
      onProgress?.({ step: 'submit', message: 'Submitting' })
      const { id } = await send({ call: { to, data } }, signal)
      onProgress?.({ step: 'wait', message: 'Waiting for the chain' })
      const giveUp = Date.now() + timeout
      for (let wait = POLL.first; Date.now() < giveUp; wait = Math.min(wait * 1.5, POLL.most)) {
        await sleep(wait, signal)
        const answer = await readStatus(id!, signal).catch(() => undefined)
        if (answer?.reason) throw refusalOf(answer.reason)
        if (answer?.state === 'landed') return { txHash: answer.txHash!, blockNumber: answer.blockNumber! }
      }
      throw core.WAIT_TIMEOUT(
        `The relayer has not landed ${id} after ${timeout / 1000} s.`,
        { id },
        {
          hint: 'It still may. Look it up before you send it again.',
        },
      )
    },
  }
}
