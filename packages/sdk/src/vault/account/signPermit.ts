import { hasCode, isError } from '@sotto/protocol/internal'
import {
  type Address,
  type ContractFunctionName,
  domainSeparator,
  encodeFunctionData,
  type Hex,
  parseAbi,
  parseSignature,
} from 'viem'
import { call } from 'viem/actions'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import { endIfRehearsal, publicAccountOf, type SottoContext } from '../../ports/context.js'
import { askNodes, readView, type ViewCall } from '../askNodes.js'
import { checkDeployment } from '../checkDeployment.js'
import { signTyped } from './signTyped.js'

const abi = parseAbi([
  'function name() view returns (string)',
  'function version() view returns (string)',
  'function eip712Domain() view returns (bytes1, string, string, uint256, address, bytes32, uint256[])',
  'function PERMIT_TYPEHASH() view returns (bytes32)',
  'function nonces(address) view returns (uint256)',
  'function permit(address, address, uint256, uint256, uint8, bytes32, bytes32)',
  'function DOMAIN_SEPARATOR() view returns (bytes32)',
])

const types = {
  Permit: [
    { name: 'owner', type: 'address' },
    { name: 'spender', type: 'address' },
    { name: 'value', type: 'uint256' },
    { name: 'nonce', type: 'uint256' },
    { name: 'deadline', type: 'uint256' },
  ],
} as const

/** The versions that deployed tokens use. The token's own separator says which is right. */
const VERSIONS = ['1', '2', undefined]

/** DAI has all of ERC-2612's views, and a permit of another form. */
const DAI_TYPEHASH = '0xea2aa0a1be11a07ed86d755c93467f4f82362b452371d1ba94d1715123511acb'

export type Permit = { deadline: bigint; v: number; r: Hex; s: Hex }

export type SignPermitParameters = { token: Address; spender: Address; value: bigint; deadline: bigint }

/** Signs an ERC-2612 permit with the client's account. It refuses a token or an account whose permit would not work. */
export async function signPermit(
  context: SottoContext,
  { token, spender, value, deadline }: SignPermitParameters,
): Promise<Permit> {
  const { address: owner } = publicAccountOf(context)
  const { chainId } = await checkDeployment(context)
  const refuse = (message: string): Error =>
    errors.INVALID_ARGUMENT(message, { token }, { hint: 'Deposit it with an approval.' })
  const ask = <Name extends ContractFunctionName<typeof abi, 'view'>>(view: ViewCall<typeof abi, Name>) =>
    readView(context, { ...view, abi, address: token }).catch((error: unknown) => {
      if (isError(error, 'RPC_FAILED')) throw error
      return undefined
    })
  const [name, version, declared, typehash, nonce, separator] = await Promise.all([
    ask({ functionName: 'name' }),
    ask({ functionName: 'version' }),
    ask({ functionName: 'eip712Domain' }),
    ask({ functionName: 'PERMIT_TYPEHASH' }),
    ask({ functionName: 'nonces', args: [owner] }),
    ask({ functionName: 'DOMAIN_SEPARATOR' }),
  ])
  // The chain and the contract are never the token's word, or it could have a permit signed for another token.
  const domain = [
    ...(declared ? [{ name: declared[1], version: declared[2] }] : []),
    ...[version, ...VERSIONS].map((candidate) => ({ name, ...(candidate && { version: candidate }) })),
  ]
    .map((named) => ({ ...named, chainId, verifyingContract: token }))
    .find((candidate) => domainSeparator({ domain: candidate }) === separator)
  if (!domain || nonce === undefined || typehash === DAI_TYPEHASH)
    throw refuse(`The token ${token} has no ERC-2612 permit.`)

  endIfRehearsal(context)
  const message = { owner, spender, value, nonce, deadline }
  const signed = await signTyped(context.client, { domain, types, primaryType: 'Permit', message })
  if (!signed.isOwnKey)
    throw refuse(`${owner} does not sign with a key of its own, so it cannot give a permit.`)
  const { r, s, yParity } = parseSignature(signed.signature)
  const v = 27 + yParity
  // USDC takes an account with code, as under EIP-7702, for a contract, and asks that code about the signature.
  const data = encodeFunctionData({
    abi,
    functionName: 'permit',
    args: [owner, spender, value, deadline, v, r, s],
  })
  const tried = await tryCatch(askNodes(context, (node) => call(node, { to: token, data })))
  if (!tried.ok && hasCode(tried.error, 'CONTRACT_REVERTED'))
    throw errors.INVALID_ARGUMENT(
      `The token ${token} refuses the permit of ${owner}, as some do for an account that has code.`,
      { token, isPermitRefused: true },
      { hint: 'Deposit it with an approval.' },
    )
  return { deadline, v, r, s }
}
