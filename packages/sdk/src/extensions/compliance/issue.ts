import { hasCode, isError, type SottoAddress, SottoError } from '@sotto/protocol/internal'
import { type Address, encodeFunctionData, getAddress, type Hex, parseAbi } from 'viem'
import { deposit } from '../../actions/deposit.js'
import { prepareDeposit } from '../../actions/prepareDeposit.js'
import { type WithdrawParameters, withdraw } from '../../actions/withdraw.js'
import { explainError, tryCatch } from '../../base/explain/explainError.js'
import { publicAccountOf, type SottoContext } from '../../ports/context.js'
import type { Deposited } from '../../vault/account/waitForDeposit.js'
import { readVault } from '../../vault/askNodes.js'
import { readPublicBalance } from '../../vault/readPublicBalance.js'
import { findPolicy, type PolicyParameters, readEngine, send } from './engine.js'
import { errors } from './errors.js'
import { ownerKeyOfHolder } from './holder.js'
import { inTurn, nonceOf, settledNonce } from './inTurn.js'
import type { Issuance, Issued } from './issuance.js'
import { openIssuance } from './issuance.js'

const supplyAbi = parseAbi(['function mint(address to, uint256 amount)', 'function burn(uint256 amount)'])

export type IssueParameters = PolicyParameters & {
  to: SottoAddress
  amount: bigint
  id?: bigint
  memo?: string
  /** First mints the amount to the client's account, by an ERC-20's `mint(address,uint256)`. */
  mint?: boolean
  /** Repeats under one key mint and issue once. */
  idempotencyKey?: string | undefined
}

async function changeSupply(context: SottoContext, data: Hex, parameters: PolicyParameters): Promise<Hex> {
  try {
    return await send(context, parameters.token, data, parameters)
  } catch (cause) {
    if (!isError(cause, 'CONTRACT_REVERTED')) throw cause
    throw errors.CANNOT_MINT(`${errors.CANNOT_MINT.meaning} ${cause.message}`, cause.facts, { cause })
  }
}

/**
 * Puts tokens straight into a holder's private note. The holder needs no public account and no gas.
 * With `mint`, a repeat of a call that was cut off deposits what that call minted, and mints no more.
 */
export async function issue(
  context: SottoContext,
  parameters: IssueParameters,
): Promise<Deposited & { mintTxHash?: Hex }> {
  if (!parameters.mint) return deposit(context, parameters)
  return inTurn(parameters.token, () => mintAndDeposit(context, parameters))
}

async function mintAndDeposit(context: SottoContext, parameters: IssueParameters): Promise<Issued> {
  const { address } = publicAccountOf(context)
  const { idempotencyKey } = parameters
  // The list and the doors are asked first, so that a refusal leaves nothing minted.
  const { token, total, standard } = await prepareDeposit(context, parameters)
  if (standard !== 'erc20') throw errors.CANNOT_MINT('Only an ERC-20 can be minted here.')
  await readVault(context, { functionName: 'checkDeposit', args: [token, address, total] })
  const facts = [getAddress(address), getAddress(token.token), ownerKeyOfHolder(parameters.to), total]
  const { earlier, save } = await openIssuance(context, facts, idempotencyKey)
  if (earlier?.result) return earlier.result

  const nonce = await (earlier ? settledNonce(context) : nonceOf(context, 'pending'))
  const balance = await readPublicBalance(context, { ...token, standard }, address)
  const isBegun = earlier !== undefined && nonce > earlier.nonce
  if (isBegun && !earlier.mintTxHash && balance < earlier.balance + total) throw errors.ISSUE_UNCERTAIN()
  const issuance: Issuance = isBegun ? earlier : { nonce, balance }
  if (!isBegun) {
    const data = encodeFunctionData({ abi: supplyAbi, functionName: 'mint', args: [address, total] })
    await save(issuance)
    issuance.mintTxHash = await changeSupply(context, data, parameters).catch(async (error: unknown) => {
      // Any other failure came before the transaction left, or is its revert.
      if (
        !hasCode(explainError(error), 'WAIT_TIMEOUT', 'RPC_FAILED', 'ABORTED') &&
        !parameters.signal?.aborted
      )
        await save(undefined)
      throw error
    })
    await save(issuance)
  }

  const { mintTxHash } = issuance
  // Under the mint's own key, the deposit is made once however late the repeat comes.
  const key = `issuance ${mintTxHash ?? `${address} ${issuance.nonce}`}`
  const deposited = await tryCatch(deposit(context, { ...parameters, idempotencyKey: key }))
  if (deposited.ok) {
    const result = { ...deposited.value, mintTxHash }
    await save(idempotencyKey === undefined ? undefined : { ...issuance, result })
    return result
  }
  if (hasCode(deposited.error, 'REHEARSAL_ENDED')) throw deposited.error
  const { message, hint } = deposited.error
  throw new SottoError({
    ...deposited.error,
    message: `${message} The tokens were minted to ${address}${mintTxHash ? ` in ${mintTxHash}` : ''}.`,
    hint: `${hint} A repeat from this device deposits them, and mints no more.`,
    facts: { ...deposited.error.facts, mintTxHash },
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
