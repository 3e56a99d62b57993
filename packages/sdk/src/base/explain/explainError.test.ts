import { inspect } from 'node:util'
import {
  BlockNotFoundError,
  encodeErrorResult,
  HttpRequestError,
  RpcRequestError,
  UserRejectedRequestError,
} from 'viem'
import { expect, test } from 'vitest'
import { escrowAbi, policyEngineAbi, vaultAbi } from '../../abis/index.js'
import { decodeRevert } from './decodeRevert.js'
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

const spent = encodeErrorResult({ abi: vaultAbi, errorName: 'AlreadySpent', args: [5n] })

test.each([
  [{ code: -32000, message: 'execution reverted', data: spent }, 'ALREADY_SPENT'],
  [{ code: -32603, message: 'Internal JSON-RPC error.', data: { data: spent } }, 'ALREADY_SPENT'],
  [{ code: -32015, message: 'VM execution error.', data: `Reverted ${spent}` }, 'ALREADY_SPENT'],
  [{ code: -32015, message: 'VM execution error.', data: `err: ${spent} (supplied gas 1)` }, 'ALREADY_SPENT'],
  [{ code: -32015, message: 'VM execution error.', data: 'revert' }, 'CONTRACT_REVERTED'],
  [{ code: -32000, message: 'invalid jump destination' }, 'CONTRACT_REVERTED'],
  [{ code: -32000, message: 'gas uint64 overflow' }, 'CONTRACT_REVERTED'],
  [{ code: -32000, message: 'out of gas' }, 'CONTRACT_REVERTED'],
  [{ code: -32000, message: 'missing trie node' }, 'RPC_FAILED'],
])("tells a contract's refusal from a node's failure: %#", (error, code) => {
  expect(explainError(new RpcRequestError({ body: {}, url: 'http://node', error })).code).toBe(code)
})

test("takes a missing block for the node's failure", () => {
  expect(explainError(new BlockNotFoundError({ blockNumber: 1n })).code).toBe('RPC_FAILED')
})

test.each([
  ['ExpiryTooLate', [9, 86_400n], 'expire by 1970-01-02'],
  ['ExpiryTooLate', [9, 2n ** 200n], `expire by ${2n ** 200n} s`],
  ['NotEnoughGas', [70_000n], '70000 gas left'],
  ['OwnerRequired', [], 'no owner'],
  ['PolicyChanged', [], 'policy has changed'],
  ['NothingOwed', [], 'ask whoever runs'],
])('says what to do about %s', (errorName, args, advice) => {
  const data = encodeErrorResult({ abi: [...escrowAbi, ...policyEngineAbi], errorName, args })
  expect(decodeRevert(data, escrowAbi)).toMatchObject({
    facts: { error: errorName },
    hint: expect.stringContaining(advice),
  })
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

test("a token's refusal and a node's JSON are put in words", () => {
  const missing = Object.assign(new Error('reverted'), { data: `0x7e273289${'63'.padStart(64, '0')}` })
  expect(explainError(missing)).toMatchObject({
    message: 'The collection has no token #99.',
    hint: 'Check the id.',
  })
  const failure = new Error(
    'It failed: {"jsonrpc":"2.0","error":{"code":-32000,"message":"the \\"pool\\" is full"}}',
  )
  expect(explainError(failure).message).toBe('It failed: the "pool" is full')
})
