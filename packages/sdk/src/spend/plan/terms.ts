import type { Asset, Shape, TaskOptions } from '@sotto/protocol/internal'
import { policyIdOf, SHAPES } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import type { Ports } from '../../ports/openPorts.js'
import type { Quote, QuoteParameters } from '../../ports/submitter.js'

/** What the vault and the submitter charge for moving one asset. */
export type Terms = {
  asset: Asset
  bps: bigint
  /** The asset's circuits that the pool has not retired, the cheapest first. There is at least one. */
  shapes: Shape[]
  quote(parameters: Omit<QuoteParameters, 'deployment' | 'asset'>): Promise<Quote>
}

function checkQuote(quote: Quote): Quote {
  const { fee } = quote ?? { fee: null }
  if (
    fee === undefined ||
    (typeof fee?.amount === 'bigint' && fee.amount >= 0n && typeof fee.to === 'string')
  )
    return quote
  throw errors.INVALID_ARGUMENT(
    "A submitter's quote must be `{}`, or `{ fee: { amount, to } }` with a bigint of 0 or more.",
  )
}

async function activeShapes({ pool }: Ports, { assetId }: Asset): Promise<Shape[]> {
  const family = policyIdOf(assetId) === 0 ? 'open' : 'regulated'
  const shapes: Shape[] = []
  for (const shape of Object.values(SHAPES))
    if (shape.family === family && (await pool.findCircuit(shape)) !== undefined) shapes.push(shape)
  if (shapes.length === 0) throw errors.CIRCUIT_RETIRED()
  return shapes
}

/** The most notes that one joinsplit can spend. */
export const mostInputs = ({ shapes }: Terms): number => Math.max(...shapes.map(({ inputs }) => inputs))

/** `worth` is what the user set out to move. Where it is known, fees are judged by it, not by the notes that a merge holds. */
export async function readTerms(
  ports: Ports,
  asset: Asset,
  { onProgress, signal, worth }: TaskOptions & { worth?: bigint },
): Promise<Terms> {
  const deployment = ports.pool.deployment
  return {
    asset,
    shapes: await activeShapes(ports, asset),
    bps: await ports.pool.withdrawalBps(asset),
    quote: async (parameters) =>
      checkQuote(
        await ports.submitter.quote({
          ...parameters,
          amount: worth || parameters.amount,
          deployment,
          asset,
          onProgress,
          signal,
        }),
      ),
  }
}

/** For looking ahead: one quote serves every operation of a kind. */
export function withSharedQuotes(terms: Terms): Terms {
  const quotes = new Map<string, Promise<Quote>>()
  return {
    ...terms,
    quote(parameters) {
      const key = [
        parameters.shape.name,
        parameters.feeAs,
        parameters.payouts,
        parameters.attachmentBytes,
      ].join()
      if (!quotes.has(key)) quotes.set(key, terms.quote(parameters))
      return quotes.get(key)!
    },
  }
}
