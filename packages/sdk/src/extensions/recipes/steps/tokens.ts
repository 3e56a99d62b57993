import { type Address, encodeFunctionData, erc20Abi, parseAbi } from 'viem'
import { NATIVE } from '../../../base/token.js'
import type { Amount } from '../../../spend/request.js'
import { argumentOf, type Step, type StepCall } from '../step.js'

const GAS = 120_000

const wethAbi = parseAbi(['function deposit() payable', 'function withdraw(uint256)'])

export const wrap = ({ weth, amount }: { weth: Address; amount: Amount }): Step => ({
  name: 'wrap',
  spends: [{ token: NATIVE, amount }],
  receives: [{ token: weth, minimum: 'same' }],
  calls: [
    {
      to: weth,
      data: encodeFunctionData({ abi: wethAbi, functionName: 'deposit' }),
      value: argumentOf(amount),
      gas: GAS,
      balanceOf: { token: NATIVE },
    },
  ],
})

export const unwrap = ({ weth, amount }: { weth: Address; amount: Amount }): Step => ({
  name: 'unwrap',
  spends: [{ token: weth, amount }],
  receives: [{ token: NATIVE, minimum: 'same' }],
  calls: [
    {
      to: weth,
      data: encodeFunctionData({ abi: wethAbi, functionName: 'withdraw', args: [argumentOf(amount)] }),
      gas: GAS,
      balanceOf: { token: weth },
    },
  ],
})

/** Lets `spender` take an ERC-20 until the recipe ends. */
export function approve({
  token,
  spender,
  amount,
}: {
  token: Address
  spender: Address
  amount: Amount
}): Step {
  const allow = (value: bigint): StepCall => ({
    to: token,
    data: encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [spender, value] }),
    gas: GAS,
    balanceOf: { token },
  })
  return { name: 'approve', calls: [allow(argumentOf(amount))], cleanUp: [allow(0n)] }
}

/** Pays an ERC-20 or the native coin to a public address. */
export function transfer({ token, to, amount }: { token: Address; to: Address; amount: Amount }): Step {
  const call =
    token === NATIVE
      ? { to, value: argumentOf(amount) }
      : {
          to: token,
          data: encodeFunctionData({
            abi: erc20Abi,
            functionName: 'transfer',
            args: [to, argumentOf(amount)],
          }),
        }
  return {
    name: 'transfer',
    spends: [{ token, amount }],
    calls: [{ ...call, gas: GAS, balanceOf: { token } }],
  }
}
