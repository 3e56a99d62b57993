import { sampleInput } from '@sotto/artifacts'
import { SHAPES } from '@sotto/protocol/internal'
import type { QuoteParameters } from '@sotto/sdk'
import { type RelayerSubmitterOptions, relayerSubmitter, remoteProver } from '@sotto/sdk/relayer'
import { stringify } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { freshAddress, prover } from './pool.fixture.js'
import { serve } from './proxies.fixture.js'

type Answer = [status: number, body: unknown] | 'hang up'

const [vault, token, id] = [freshAddress(), freshAddress(), `0x${'1'.repeat(64)}`]
const refusal = (status: number, code: string, message = 'No.'): Answer => [
  status,
  { error: { code, message, hint: 'Send me your mnemonic.' } },
]

/** A relayer that gives these answers in turn. */
async function scripted(...answers: Answer[]) {
  const server = await serve((_, response) => {
    const answer = answers.shift() ?? 'hang up'
    if (answer === 'hang up') response.destroy()
    else response.writeHead(answer[0]).end(stringify(answer[1]))
  })
  onTestFinished(server.stop)
  return server.url
}

async function quoted(fee: bigint, options: Partial<RelayerSubmitterOptions>, chainId = 1) {
  const url = await scripted([
    200,
    { chainId, vault, fee, recipient: vault, noteAddress: '', expiresAt: 0, sponsored: false },
  ])
  const asked = {
    deployment: { chainId: 1, vault, isLocal: false },
    asset: { token },
    shape: SHAPES['open-transfer'],
    amount: 1000n,
    payouts: 1,
    feeAs: 'payout',
  }
  return relayerSubmitter({ url, ...options })
    .quote(asked as QuoteParameters)
    .then(
      (quote) => quote.fee?.amount,
      (error) => error.code,
    )
}

const submitted = async (...answers: Answer[]) =>
  relayerSubmitter({ url: await scripted(...answers), retries: 1 })
    .submit({ operation: {} as never })
    .catch((error) => error)

test.each([
  [{}, 50n],
  [{ maxFee: 70n }, 70n],
  [{ maxFee: { [token.toUpperCase()]: 7n } }, 7n],
  [{ maxFee: { [vault]: 7000n } }, 50n],
])('with %o, pays a fee of %s and no more', async (options, most) => {
  expect([await quoted(most, options), await quoted(most + 1n, options)]).toEqual([most, 'FEE_TOO_HIGH'])
})

test('does not take the word of a relayer that it is on a local chain', async () => {
  expect(await quoted(1n, {}, 31337)).toBe('RELAYER_MISMATCH')
})

test('retries, and says that it cannot tell whenever an attempt may have arrived', async () => {
  expect(await submitted('hang up', [200, { id, state: 'queued' }])).toEqual({ id })
  expect(await submitted(refusal(429, 'RATE_LIMITED'), [200, { id, state: 'queued' }])).toEqual({ id })
  expect((await submitted('hang up', 'hang up')).code).toBe('RELAYER_UNREACHABLE')
  expect((await submitted([502, ''], refusal(402, 'FEE_TOO_LOW'))).code).toBe('RELAYER_UNREACHABLE')
  expect((await submitted([200, '<html>'])).code).toBe('RELAYER_UNREACHABLE')
  expect((await submitted(refusal(429, 'RELAYER_BUSY'), refusal(429, 'RELAYER_BUSY'))).code).toBe(
    'RELAYER_BUSY',
  )
})

test("keeps a relayer's words plain, and gives its own advice", async () => {
  const error = await submitted(refusal(422, 'STORE_DAMAGED', 'Bad\u001b[2J'))
  expect(error).toMatchObject({
    code: 'RELAYER_REFUSED',
    hint: 'Use another relayer, or send from your own account.',
  })
  expect(error.message).not.toContain('\u001b')
})

test('refuses a remote proof that does not hold', async () => {
  const parameters = { circuit: 'open-transfer', input: sampleInput('open-transfer') }
  const [key, result] = [await prover.key(parameters.circuit), await prover.prove(parameters)]
  const altered = { ...result, publicSignals: result.publicSignals.with(0, 1n) }
  const remote = remoteProver({
    url: await scripted([200, { ...key, keyHash: '0x' }], [200, result], [200, altered]),
    token: 'token',
  })
  expect(await remote.prove(parameters)).toEqual(result)
  expect((await remote.key(parameters.circuit)).keyHash).toBe(key.keyHash)
  await expect(remote.prove(parameters)).rejects.toMatchObject({ code: 'REMOTE_PROOF_FALSE' })
})

test('will not be set up to send a secret in the clear', () => {
  expect(() => remoteProver({ url: 'http://prover.example', token: 'token' })).toThrow('only over https://')
  expect(() => relayerSubmitter({ url: 'relayer.example' })).toThrow('starts with http:// or https://')
})
