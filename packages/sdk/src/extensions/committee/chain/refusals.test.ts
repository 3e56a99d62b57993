import { decodeErrorResult, encodeErrorResult } from 'viem'
import { expect, test } from 'vitest'
import { committeeRefusals } from './refusals.js'

test('names the limit on a scheduled call', () => {
  const { abi, explain } = committeeRefusals
  const data = encodeErrorResult({ abi, errorName: 'CallTooLong', args: [16_385n, 16_384n] })
  const { errorName, args } = decodeErrorResult({ abi, data })
  expect(explain(errorName, args).message).toBe('A scheduled call has at most 16384 bytes, not 16385.')
})
