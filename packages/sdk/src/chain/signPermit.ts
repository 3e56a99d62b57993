import { isSottoError } from '@sotto/protocol'
import { type Address, domainSeparator, type Hex, parseAbi, parseSignature } from 'viem'
import { signTypedData } from 'viem/actions'
import { publicAccountOf, type SottoContext } from '../client/context.js'
import { errors } from '../errors.js'
import { explained } from '../explain/explainError.js'
import { readView } from './askNodes.js'
import { checkDeployment } from './checkDeployment.js'

const abi = parseAbi([
  'function name() view returns (string)',
  'function nonces(address) view returns (uint256)',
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

export type Permit = { deadline: bigint; v: number; r: Hex; s: Hex }

export type SignPermitParameters = { token: Address; spender: Address; value: bigint; deadline: bigint }

/** Signs an ERC-2612 permit with the client's account. */
export async function signPermit(
  context: SottoContext,
  { token, spender, value, deadline }: SignPermitParameters,
): Promise<Permit> {
  const account = publicAccountOf(context)
  const { chainId } = await checkDeployment(context)
  const unsupported = (): Error =>
    errors.INVALID_ARGUMENT(
      `The token ${token} has no ERC-2612 permit.`,
      { token },
      { hint: 'Deposit it with an approval.' },
    )
  const [name, nonce, separator] = await Promise.all([
    readView(context, { abi, address: token, functionName: 'name' }),
    readView(context, { abi, address: token, functionName: 'nonces', args: [account.address] }),
    readView(context, { abi, address: token, functionName: 'DOMAIN_SEPARATOR' }),
  ]).catch((error: unknown) => {
    throw isSottoError(error, 'RPC_FAILED') ? error : unsupported()
  })
  const domain = VERSIONS.map((version) => ({
    name,
    ...(version && { version }),
    chainId,
    verifyingContract: token,
  })).find((candidate) => domainSeparator({ domain: candidate }) === separator)
  if (!domain) throw unsupported()
  const message = { owner: account.address, spender, value, nonce, deadline }
  const signature = await explained(
    signTypedData(context.client, { account, domain, types, primaryType: 'Permit', message }),
  )
  const { r, s, yParity } = parseSignature(signature)
  return { deadline, v: 27 + yParity, r, s }
}
