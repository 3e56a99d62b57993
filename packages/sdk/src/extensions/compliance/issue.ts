import { hasCode, isError, type SottoAddress, SottoError } from '@sotto/protocol/internal'
import { type Address, encodeFunctionData, getAddress, type Hex, parseAbi } from 'viem'
import { deposit } from '../../actions/deposit.js'
import { prepareDeposit } from '../../actions/prepareDeposit.js'
import { type WithdrawParameters, withdraw } from '../../actions/withdraw.js'
import { tryCatch } from '../../base/explain/explainError.js'
import { publicAccountOf, type SottoContext } from '../../ports/context.js'
import type { Deposited } from '../../vault/account/waitForDeposit.js'
import { readVault } from '../../vault/askNodes.js'
import { findPolicy, type PolicyParameters, readEngine, send } from './engine.js'
import { errors } from './errors.js'

const supplyAbi = parseAbi(['function mint(address to, uint256 amount)', 'function burn(uint256 amount)'])

export type IssueParameters = PolicyParameters & {
  to: SottoAddress
  amount: bigint
  id?: bigint
  memo?: string
  /** First mints the amount to the client's account, by an ERC-20's `mint(address,uint256)`. */
  mint?: boolean
}

async function changeSupply(context: SottoContext, data: Hex, parameters: PolicyParameters): Promise<Hex> {
  try {
    return await send(context, parameters.token, data, parameters)
  } catch (cause) {
    if (!isError(cause, 'CONTRACT_REVERTED')) throw cause
    throw errors.CANNOT_MINT(`${errors.CANNOT_MINT.meaning} ${cause.message}`, cause.facts, { cause })
  }
}

/** Puts tokens straight into a holder's private note. The holder needs no public account and no gas. */
export async function issue(
  context: SottoContext,
  parameters: IssueParameters,
): Promise<Deposited & { mintTxHash?: Hex }> {
  if (!parameters.mint) return deposit(context, parameters)
  const { address } = publicAccountOf(context)
  // The list and the doors are asked first, so that a refusal leaves nothing minted.
  const { token, total, standard } = await prepareDeposit(context, parameters)
  if (standard !== 'erc20') throw errors.CANNOT_MINT('Only an ERC-20 can be minted here.')
  await readVault(context, { functionName: 'checkDeposit', args: [token, address, total] })
  const data = encodeFunctionData({ abi: supplyAbi, functionName: 'mint', args: [address, total] })
  const mintTxHash = await changeSupply(context, data, parameters)
  const deposited = await tryCatch(deposit(context, parameters))
  if (deposited.ok) return { ...deposited.value, mintTxHash }
  const { code, message, hint, facts } = deposited.error
  const warning = `The tokens were minted to ${address} in ${mintTxHash}, so do not mint them again.`
  const advice = hasCode(deposited.error, 'RPC_FAILED') ? 'Issue them again without `mint`.' : hint
  throw new SottoError({
    code,
    message: `${message} ${warning}`,
    hint: advice,
    facts: { ...facts, mintTxHash },
  })
}

/** As a holder, pays notes back to the issuer's public account. No issuer can take a note without its holder. */
export async function redeem(
  context: SottoContext,
  parameters: Omit<WithdrawParameters, 'to'>,
): Promise<Awaited<ReturnType<typeof withdraw>> & { issuer: Address }> {
  const { engine } = await findPolicy(context, parameters.token)
  const issuer = getAddress(await readEngine(context, engine, { functionName: 'owner' }))
  return { ...(await withdraw(context, { ...parameters, to: issuer })), issuer }
}

/** Destroys redeemed tokens in the client's account, by an ERC-20's `burn(uint256)`. */
export async function burn(
  context: SottoContext,
  parameters: PolicyParameters & { amount: bigint },
): Promise<{ txHash: Hex }> {
  const data = encodeFunctionData({ abi: supplyAbi, functionName: 'burn', args: [parameters.amount] })
  return { txHash: await changeSupply(context, data, parameters) }
}
