import type { Asset, Payout } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import {
  type Address,
  encodeFunctionData,
  erc20Abi,
  erc721Abi,
  erc1155Abi,
  type Hex,
  isAddressEqual,
} from 'viem'
import { call } from 'viem/actions'
import { policyEngineAbi } from '../abis/policyEngine.js'
import { errors } from '../base/errors.js'
import { tryCatch } from '../base/explain/explainError.js'
import type { SottoContext } from '../ports/context.js'
import { askNodes, readVault, readView } from './askNodes.js'
import { assertIdentities } from './identities.js'
import { readPublicBalance } from './readPublicBalance.js'

function transferCall(
  from: Address,
  { standard, token, id }: Asset,
  { recipient: to, amount }: Payout,
): { to: Address; data?: Hex; value?: bigint } {
  if (standard === 'native') return { to, value: amount }
  if (standard === 'erc20')
    return {
      to: token,
      data: encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [to, amount] }),
    }
  const functionName = 'safeTransferFrom'
  return standard === 'erc721'
    ? { to: token, data: encodeFunctionData({ abi: erc721Abi, functionName, args: [from, to, id] }) }
    : {
        to: token,
        data: encodeFunctionData({ abi: erc1155Abi, functionName, args: [from, to, id, amount, '0x'] }),
      }
}

/** An engine takes any token and gives none back. Only a node can say that an address is another token's. */
async function assertNoEngine(context: SottoContext, recipient: Address): Promise<void> {
  const token = await tryCatch(
    readView(context, { abi: policyEngineAbi, address: recipient, functionName: 'token' }),
  )
  if (!token.ok) return
  const [engine] = await readVault(context, { functionName: 'policyOf', args: [token.value] })
  if (isAddressEqual(engine, recipient))
    throw errors.INVALID_RECIPIENT("A withdrawal to a token's policy engine would be lost.", { recipient })
}

/** Runs, on a node, the transfer with which the vault would make this payout. */
export async function checkDelivery(context: SottoContext, asset: Asset, payout: Payout): Promise<void> {
  const { vault } = context
  const { recipient, amount } = payout
  await assertNoEngine(context, recipient)
  const tried = await tryCatch(
    askNodes(context, (node) => call(node, { account: vault, ...transferCall(vault, asset, payout) })),
  )
  const returnedFalse = tried.ok && asset.standard === 'erc20' && /^0x0{64}$/.test(tried.value.data ?? '')
  if (tried.ok && !returnedFalse) return
  if (!tried.ok && hasCode(tried.error, 'RPC_FAILED')) throw tried.error
  // More than the vault holds is the payer's shortfall, and no fault of the recipient's.
  if ((await readPublicBalance(context, asset, vault).catch(() => 0n)) < amount) return
  if (asset.standard === 'erc20') await assertIdentities(context, asset.token, [recipient])
  const { message = 'The token returned false.', facts = {} } = tried.ok ? {} : tried.error
  throw errors.CONTRACT_REVERTED(
    `${recipient} cannot be paid in this token. ${message}`,
    { ...facts, recipient },
    { hint: 'The token bars that account, or the account refuses the token. Pay another address.' },
  )
}
