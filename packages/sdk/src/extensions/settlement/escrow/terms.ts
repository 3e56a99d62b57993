import { canSpend, derive, fromHex, type Hex, randomBytes, toHex, toWord } from '@sotto/protocol/internal'
import {
  type ContractFunctionArgs,
  encodeAbiParameters,
  getAbiItem,
  keccak256,
  type TypedDataDefinition,
} from 'viem'
import { type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts'
import { escrowAbi as abi } from '../../../abis/index.js'
import { errors } from '../../../base/errors.js'
import { keysOf, type SottoContext } from '../../../ports/context.js'
import { checkDeployment } from '../../../vault/checkDeployment.js'
import { type BlankNote, isOwnBlankNote } from '../../adapter/blankNote.js'
import { contractOf } from '../../adapter/throughAdapter.js'

export type EscrowTerms = ContractFunctionArgs<typeof abi, 'pure', 'idOf'>[0]
export type Offer = EscrowTerms['offer']
type Party = EscrowTerms['buyer']

export const SIDES = ['buyer', 'seller'] as const
export type Side = (typeof SIDES)[number]

const [termsParameter] = getAbiItem({ abi, name: 'idOf' }).inputs

export const escrowIdOf = (terms: EscrowTerms): Hex =>
  keccak256(encodeAbiParameters([termsParameter], [terms]))

export const offerHashOf = (offer: Offer): Hex =>
  keccak256(encodeAbiParameters([termsParameter.components[0]], [offer]))

/** A key for one escrow, which the wallet's words recover and nobody can link to the wallet. */
export function partyAccount(context: SottoContext, nonce: Hex): PrivateKeyAccount {
  const keys = keysOf(context)
  if (!canSpend(keys)) throw errors.MISSING_KEYS("An escrow's keys come from the spend key.")
  return privateKeyToAccount(toHex(derive('escrow', toWord(keys.spendKey), fromHex(nonce)).subarray(0, 32)))
}

export function createParty(context: SottoContext, note: BlankNote): Party {
  const nonce = toHex(randomBytes(16))
  return { key: partyAccount(context, nonce).address, nonce, note }
}

/** The note must be the wallet's too, since anyone can copy a key from the chain beside a note of their own. */
export function isOwnParty(context: SottoContext, { key, nonce, note }: Party): boolean {
  const { keys } = context
  return (
    !!keys && canSpend(keys) && partyAccount(context, nonce).address === key && isOwnBlankNote(keys, note)
  )
}

export const partyOf = (terms: EscrowTerms, side: Side): Party =>
  side === 'buyer' ? terms.buyer : terms.offer.seller

const types = {
  Offer: [{ name: 'offer', type: 'bytes32' }],
  Ready: [{ name: 'escrow', type: 'bytes32' }],
  Decision: [
    { name: 'escrow', type: 'bytes32' },
    { name: 'sellerShare', type: 'uint128' },
  ],
  Exit: [
    { name: 'escrow', type: 'bytes32' },
    { name: 'to', type: 'address' },
  ],
} as const

export async function escrowMessage(
  context: SottoContext,
  primaryType: keyof typeof types,
  message: Record<string, unknown>,
): Promise<TypedDataDefinition> {
  const { chainId } = await checkDeployment(context)
  const domain = {
    name: 'Sotto Escrow',
    version: '1',
    chainId,
    verifyingContract: contractOf(context, 'Escrow'),
  }
  return { domain, types, primaryType, message }
}
