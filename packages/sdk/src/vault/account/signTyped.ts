import { secp256k1 } from '@noble/curves/secp256k1.js'
import {
  type Client,
  type Hex,
  isAddressEqual,
  numberToHex,
  parseSignature,
  recoverTypedDataAddress,
  serializeSignature,
  type TypedDataDefinition,
} from 'viem'
import { signTypedData } from 'viem/actions'
import { explained } from '../../base/explain/explainError.js'
import { publicAccountOf } from '../../ports/context.js'

/** Signers differ in `v` and in the sign of `s`, for what is one signature. This has `v` of 27 or 28 and the low `s`. */
export function canonicalSignature(signature: Hex): Hex {
  const order = secp256k1.Point.Fn.ORDER
  const { r, s, yParity } = parseSignature(signature)
  return BigInt(s) > order / 2n
    ? serializeSignature({ r, s: numberToHex(order - BigInt(s), { size: 32 }), yParity: 1 - yParity })
    : serializeSignature({ r, s, yParity })
}

/**
 * Signs EIP-712 data with the client's account. A signature by the account's own key comes back in the one form that
 * contracts accept. Any other is a contract account's, and is left as it is.
 */
export async function signTyped(
  client: Client,
  typedData: TypedDataDefinition,
): Promise<{ signature: Hex; isOwnKey: boolean }> {
  const account = publicAccountOf({ client })
  const signature = await explained(signTypedData(client, { ...typedData, account }))
  const signer = await recoverTypedDataAddress({ ...typedData, signature }).catch(() => undefined)
  const isOwnKey = signature.length === 132 && !!signer && isAddressEqual(signer, account.address)
  return { signature: isOwnKey ? canonicalSignature(signature) : signature, isOwnKey }
}
