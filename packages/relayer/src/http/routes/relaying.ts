import type { RelayerQuote } from '@sotto/sdk/relayer'
import { relayerErrors as errors, schemas } from '@sotto/sdk/relayer/wire'
import type { Address, Hex } from 'viem'
import type { Admit } from '../../admission/admit.js'
import { readStatus } from '../../database/submissions.js'
import { costOf } from '../../fees/cost.js'
import type { Rates } from '../../fees/rates.js'
import { assertAffordable, findSponsor } from '../../fees/sponsors.js'
import type { TransferGas } from '../../fees/transferGas.js'
import type { Loop } from '../../loop.js'
import { assertFunded } from '../../sending/senders.js'
import type { Service } from '../../service.js'
import { type Route, route } from '../route.js'

const bearer = "a sponsor's API key, in place of a fee"

export function relayingRoutes(
  service: Service,
  {
    rates,
    sender,
    admit,
    transferGas,
  }: { rates: Rates; transferGas: TransferGas; sender: Loop; admit: Admit },
): Route[] {
  const { database, settings, payee, deployment } = service
  return [
    route({
      method: 'POST',
      url: '/v1/quotes',
      summary: 'The fee for some work, in one token, and until when it holds',
      body: schemas.quoteRequest,
      answer: schemas.quote,
      bearer,
      async handle({ body, bearer }): Promise<RelayerQuote> {
        const sponsor = findSponsor(settings, bearer)
        const token = body.token.toLowerCase() as Address
        const cost = costOf(body)
        if (sponsor || rates.tokens === 'any' || rates.tokens.includes(token))
          cost.gas += await transferGas.quoted(token, body)
        await assertFunded(database)
        if (sponsor) await assertAffordable(database, sponsor, await rates.nativeCost(cost))
        const terms = sponsor
          ? { fee: 0n, expiresAt: Math.floor(Date.now() / 1000) + settings.quoteSeconds }
          : await rates.quote(token, cost, body.validFor)
        const { chainId, vault } = deployment
        return {
          chainId,
          vault,
          ...terms,
          recipient: payee.recipient,
          noteAddress: payee.noteAddress,
          sponsored: Boolean(sponsor),
        }
      },
    }),
    route({
      method: 'POST',
      url: '/v1/operations',
      summary: 'Submit an operation, or a call of an approved contract. The same one twice has the same id',
      body: schemas.submission,
      answer: schemas.status,
      bearer,
      weight: 5,
      async handle({ body, bearer }) {
        const status = await admit(body, findSponsor(settings, bearer))
        void sender.wake()
        return status
      },
    }),
    route({
      method: 'GET',
      url: '/v1/operations/{id}',
      summary: 'What became of a submission. It is kept for seven days after it ends',
      path: schemas.byId,
      answer: schemas.status,
      async handle({ path }) {
        const status = await readStatus(database, path.id.toLowerCase() as Hex)
        if (!status) throw errors.NOT_SERVED('The relayer has no submission with this id.')
        return status
      },
    }),
  ]
}
