import { type Address, bytesToHex, type Client, getCreateAddress, hexToBytes, keccak256 } from 'viem'
import { call, getCode } from 'viem/actions'
import { askAtBlock } from '../../vault/askNodes.js'
import { COMPILED } from './bytecode.generated.js'
import { errors } from './errors.js'
import type { Attempt } from './progress.js'
import { hashOf, type Step } from './steps.js'

type At = { node: Client; account: Address; blockNumber: bigint }

/** The immutables of the contract at `address`, if it is of the step's kind. */
async function immutablesAt(
  { node, blockNumber }: At,
  address: Address,
  step: Step,
): Promise<string[] | undefined> {
  const { blankHash, immutables } = COMPILED[step.contract]!
  const found = await askAtBlock({ nodes: [node] }, () => getCode(node, { address, blockNumber }))
  const code = hexToBytes(found ?? '0x')
  const words = immutables.map((at) => bytesToHex(code.subarray(at, at + 32)))
  for (const at of immutables) code.fill(0, at, at + 32)
  return keccak256(code) === blankHash ? words : undefined
}

async function givesAnswers(
  { node, blockNumber }: At,
  to: Address,
  { answers = [] }: Step,
): Promise<boolean> {
  for (const [data, word] of answers)
    if ((await askAtBlock({ nodes: [node] }, () => call(node, { to, data, blockNumber }))).data !== word)
      return false
  return true
}

/**
 * Where one of a step's attempts has left its contract. The chain decides, and not a receipt, which a crash can lose.
 * The account may have used the nonce for something else since, so the contract must be exactly the step's.
 */
export async function findDeployed(at: At, step: Step, attempts: Attempt[]): Promise<Address | undefined> {
  for (const attempt of attempts.filter(({ name }) => name === step.name)) {
    const address = getCreateAddress({ from: at.account, nonce: BigInt(attempt.nonce) })
    const words = await immutablesAt(at, address, step)
    if (!words) continue
    if (attempt.hash !== hashOf(step))
      throw errors.DEPLOYMENT_CONFLICT(
        `This deployment already has its ${step.name}, at ${address}, with other keys, roles or timelock than those given now.`,
        { contract: step.name, address },
      )
    if (!step.holds.every((word) => words.includes(word))) continue
    if (!attempt.isSeen && !(await givesAnswers(at, address, step))) continue
    attempt.isSeen = true
    return address
  }
  return undefined
}
