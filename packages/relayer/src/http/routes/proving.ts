import { CIRCUIT_NAMES } from '@sotto/artifacts'
import { type CircuitInput, isSottoError } from '@sotto/protocol'
import { defaultProver } from '@sotto/prover'
import { relayerErrors as refusals, schemas } from '@sotto/sdk/relayer/wire'
import * as z from 'zod/mini'
import { errors } from '../../errors.js'
import { hashApiKey } from '../../fees/sponsors.js'
import type { RelayerOptions } from '../../settings.js'
import { type Route, route } from '../route.js'

const LEAST_TOKEN_LENGTH = 16
const PROOFS_AT_ONCE = 8

const word = z.pipe(
  z.string().check(z.regex(/^\d{1,77}$/, 'Expected a decimal string')),
  z.transform((text) => BigInt(text)),
)
const nested = (depth: number): z.ZodMiniType =>
  depth === 0 ? word : z.union([word, z.array(nested(depth - 1))])
const path = z.object({ circuit: z.enum(CIRCUIT_NAMES) })

/** A witness lives only in its request: it reaches no table, no log and no error. */
export function provingRoutes(proving: RelayerOptions['proving']): Route[] {
  if (proving && proving.token.length < LEAST_TOKEN_LENGTH)
    throw errors.RELAYER_MISCONFIGURED(`The proving token needs at least ${LEAST_TOKEN_LENGTH} characters.`)
  const prover = proving && (proving.prover ?? defaultProver())
  const shared = {
    path,
    bearer: 'the proving token',
    guard(bearer: string | undefined): void {
      if (!proving) throw refusals.NOT_SERVED('Remote proving is off on this relayer.')
      if (hashApiKey(bearer ?? '') !== hashApiKey(proving.token))
        throw refusals.ACCESS_DENIED('The proving token is missing or wrong.')
    },
  }
  return [
    route({
      ...shared,
      method: 'GET',
      url: '/v1/circuits/{circuit}',
      summary: 'The verification key that remote proofs hold under',
      answer: schemas.key,
      handle: ({ path }) => prover!.key(path.circuit),
    }),
    route({
      ...shared,
      method: 'POST',
      url: '/v1/circuits/{circuit}/proofs',
      summary: 'Prove a witness. Off unless the operator sets a token',
      body: z.object({ input: z.record(z.string().check(z.maxLength(64)), nested(4)) }),
      answer: schemas.proof,
      weight: 20,
      atOnce: PROOFS_AT_ONCE,
      async handle({ path, body, context }) {
        try {
          return await prover!.prove({
            circuit: path.circuit,
            input: body.input as CircuitInput,
            signal: context.req.raw.signal,
          })
        } catch (error) {
          // Only the code is passed on, since a prover's message may quote a signal.
          const code = isSottoError(error) ? error.code : 'UNEXPECTED'
          if (code.startsWith('CIRCUIT_'))
            throw refusals.REQUEST_INVALID(`The input is no witness of ${path.circuit} (${code}).`)
          throw new Error(`Proving ${path.circuit} failed (${code}).`)
        }
      },
    }),
  ]
}
