import { inspect } from 'node:util'
import { encodeErrorResult, HttpRequestError, RpcRequestError, UserRejectedRequestError } from 'viem'
import { expect, test } from 'vitest'
import { policyEngineAbi, vaultAbi } from '../abis/index.js'
import { explainError, tryCatch } from './explainError.js'

const reverting = (data) =>
  new RpcRequestError({ body: {}, url: 'http://node', error: { code: 3, message: 'reverted', data } })

test("decodes the vault's and an engine's errors, and keeps a rule's name as plain text", () => {
  const spent = explainError(
    reverting(encodeErrorResult({ abi: vaultAbi, errorName: 'AlreadySpent', args: [5n] })),
  )
  expect([spent.code, spent.facts.args]).toEqual(['ALREADY_SPENT', [5n]])
  const account = '0x1000000000000000000000000000000000000001'
  const args = [account, 'denylist\u001b[2J', account]
  const refused = explainError(
    reverting(encodeErrorResult({ abi: policyEngineAbi, errorName: 'RuleRefused', args })),
  )
  expect(refused.code).toBe('RULE_REFUSED')
  expect(refused.message).toContain('denylist')
  expect(refused.message).not.toContain('\u001b')
})

test("keeps an RPC URL's key out of the error, even when all of it is printed", () => {
  const url = 'https://user:hunter2@rpc.example/v3/SECRET?key=SECRET'
  const error = explainError(new HttpRequestError({ url, details: `no answer from ${url}` }))
  expect(error.code).toBe('RPC_FAILED')
  expect(error.message).toContain('rpc.example')
  expect(inspect(error, { depth: null })).not.toMatch(/SECRET|hunter2/)
})

test('takes anything', async () => {
  expect(explainError(new UserRejectedRequestError(new Error('no'))).code).toBe('USER_REJECTED')
  expect(explainError(AbortSignal.abort().reason).code).toBe('ABORTED')
  expect([undefined, 'text', 7, {}].map((thrown) => explainError(thrown).code)).toEqual(
    Array(4).fill('UNEXPECTED'),
  )
  expect(await tryCatch(Promise.resolve(1))).toEqual({ ok: true, value: 1 })
})
