import { derive, fromHex, keysFromSeed, type SpendingKeys } from '@sotto/protocol/internal'
import { type Address, type Client, getAddress, isAddressEqual, recoverMessageAddress } from 'viem'
import { signMessage } from 'viem/actions'
import { errors } from '../base/errors.js'
import { explained } from '../base/explain/explainError.js'
import { publicAccountOf } from '../ports/context.js'
import { canonicalSignature } from '../vault/account/signTyped.js'

export type SignatureKeysParameters = { client: Client; vault: Address }

/** Part of the key's derivation: a change to this text would change every such wallet. */
export const keyMessage = (vault: Address): string =>
  [
    'Sotto: open my private wallet.',
    'This signature is a key. Whoever has it can spend everything in that wallet.',
    'Sign it only on a site that you trust with those funds.',
    `Vault: ${getAddress(vault)}`,
    'Version: 1',
  ].join('\n')

/** A wallet's seed, from its account's signature. It signs twice, and refuses a signer that would not do so again. */
export async function seedFromSignature({ client, vault }: SignatureKeysParameters): Promise<Uint8Array> {
  const account = publicAccountOf({ client })
  const message = keyMessage(vault)
  const seeds: Uint8Array[] = []
  for (let i = 0; i < 2; i++) {
    const signature = await explained(signMessage(client, { account, message }))
    // A smart account's "signature" may be a constant that anyone knows, so only the account's own ECDSA will do.
    const signer = await recoverMessageAddress({ message, signature }).catch(() => undefined)
    if (signature.length !== 132 || !signer || !isAddressEqual(signer, account.address))
      throw errors.UNSTABLE_SIGNATURE(
        'This account does not sign with a key of its own, so its signature cannot be a key.',
      )
    seeds.push(derive('signature-seed', fromHex(canonicalSignature(signature)).subarray(0, 64)))
  }
  if (seeds[0]!.some((byte, i) => byte !== seeds[1]![i])) throw errors.UNSTABLE_SIGNATURE()
  return seeds[0]!
}

export const keysFromSignature = async (parameters: SignatureKeysParameters): Promise<SpendingKeys> =>
  keysFromSeed(await seedFromSignature(parameters))
