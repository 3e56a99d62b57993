import type { Address, Hex } from 'viem'
import type { TokenParameters } from '../../base/token.js'
import { tokenKeyOf } from '../../base/token.js'
import type { Chained, TokenAmount } from './chainAmounts.js'
import { errors } from './errors.js'
import { BALANCE, RUNNER, type Step, type StepCall } from './step.js'

const MAX_CALLS = 32
const MAX_RESULTS = 16
const MAX_DATA_BYTES = 16_384
const MAX_CALL_GAS = 10_000_000
const BLANK = { runner: 0, balance: 1, value: 2 } as const

type Fill = { blank: number; offset: number; result: number }

export type EncodedCall = {
  target: Address
  value: bigint
  gas: number
  data: Hex
  fills: Fill[]
  floors: { result: number; minimum: bigint }[]
}

const placeOf = (token: TokenParameters, results: readonly TokenAmount[]): number =>
  results.findIndex((result) => tokenKeyOf(result) === tokenKeyOf(token))

function offsetsOf(data: Hex, word: bigint): number[] {
  const pattern = new RegExp(word.toString(16).padStart(64, '0'), 'gi')
  return [...data.slice(2).matchAll(pattern)].map(({ index }) => index / 2).filter(Number.isInteger)
}

function encodeCall(
  { to, data = '0x', value = 0n, gas, balanceOf }: StepCall,
  results: readonly TokenAmount[],
): EncodedCall {
  if (data.length > 2 * MAX_DATA_BYTES || !(Number.isInteger(gas) && gas > 0 && gas <= MAX_CALL_GAS))
    throw errors.RECIPE_INVALID(
      `A call has at most ${MAX_DATA_BYTES} bytes, and from 1 to ${MAX_CALL_GAS} gas.`,
    )
  const result = balanceOf ? placeOf(balanceOf, results) : -1
  const balances = [
    ...offsetsOf(data, BALANCE).map((offset) => ({ blank: BLANK.balance, offset, result })),
    ...(value === BALANCE ? [{ blank: BLANK.value, offset: 0, result }] : []),
  ]
  if (balances.length > 0 && result < 0)
    throw errors.RECIPE_INVALID('A call that uses BALANCE needs `balanceOf`.')
  const runners = offsetsOf(data, BigInt(RUNNER)).map((offset) => ({
    blank: BLANK.runner,
    offset,
    result: 0,
  }))
  return {
    target: to,
    value: value === BALANCE ? 0n : value,
    gas,
    data,
    fills: [...runners, ...balances],
    floors: [],
  }
}

/** The runner's calls: each step's, then each step's clean-up, with the places that the runner fills in. */
export function encodeCalls(steps: readonly Step[], { held, floors }: Chained): EncodedCall[] {
  const calls: EncodedCall[] = []
  for (const [i, step] of steps.entries()) {
    calls.push(...step.calls.map((call) => encodeCall(call, held)))
    calls
      .at(-1)
      ?.floors.push(...floors[i]!.map((floor) => ({ result: placeOf(floor, held), minimum: floor.amount })))
  }
  calls.push(...steps.flatMap(({ cleanUp = [] }) => cleanUp.map((call) => encodeCall(call, held))))
  if (calls.length > MAX_CALLS || held.length > MAX_RESULTS)
    throw errors.RECIPE_INVALID(
      `A recipe has at most ${MAX_CALLS} calls and ${MAX_RESULTS} tokens, clean-up included.`,
    )
  return calls
}
