import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { equalBytes } from '@noble/curves/utils.js'
import {
  type AddressParts,
  addressPartsOf,
  decodeAddress,
  encodeAddress,
  type SottoAddress,
} from './address.js'
import { type Attachment, decodeAttachment } from './attachment.js'
import { byteReader, fromHex, type Hex, toBigInt, toHex } from './bytes.js'
import {
  applyRecoveryStream,
  ephemeralSecretOf,
  NONCE,
  noteKeyOf,
  OFFSET,
  splitCiphertexts,
} from './ciphertext.js'
import { DIVERSIFIER_BYTES, diversifiedBase, sharedSecret } from './diversifier.js'
import type { IncomingKeys } from './keys.js'
import { blindingOf, commitmentOf, NOTE_SEED_BYTES, type Note } from './note.js'
import type { JoinsplitBody } from './operation.js'
import { senderMessage, verifySender } from './senderProof.js'

type Worth = { assetId: bigint; value: bigint }

/** An address, with its diversifier's base point as an X25519 key. */
type Recipient = AddressParts & { base: Uint8Array }

export type PublishedNote = {
  commitment: bigint
  ciphertext: Uint8Array
  /** For a deposit, what the vault hashed in. It overrides the ciphertext. */
  deposited?: Worth
  /** For a joinsplit's output. Without it, no sender is shown. */
  firstNullifier?: bigint
}

export type DecryptedNote = Attachment & {
  note: Note
  to: SottoAddress
  noteSeed: Uint8Array
  /** Present only if the attachment proves it. */
  sender?: SottoAddress
}

/** Anyone can publish a ciphertext, so one that cannot be read is passed over and is never an error. */
function orNothing<T>(read: () => T | undefined): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

const ephemeralKeyOf = ({ ciphertext }: PublishedNote): Uint8Array => ciphertext.subarray(0, OFFSET.viewTag)

function readAttachment(published: PublishedNote, key: Uint8Array): Attachment & { sender?: SottoAddress } {
  const sealed = published.ciphertext.subarray(OFFSET.attachment)
  if (sealed.length === 0) return {}
  const padded = orNothing(() => chacha20poly1305(key, NONCE.attachment).decrypt(sealed))
  const { sender: proof, ...attachment } = padded ? decodeAttachment(padded) : {}
  const { firstNullifier, commitment } = published
  if (!proof || !firstNullifier) return attachment
  const sender = orNothing(() =>
    verifySender(fromHex(proof), senderMessage(firstNullifier, commitment, attachment)),
  )
  return sender ? { ...attachment, sender } : attachment
}

function open(
  published: PublishedNote,
  shared: Uint8Array,
  recipientOf: (diversifier: Uint8Array) => Recipient,
  isPlausible: (claimed: Worth) => boolean = () => true,
): DecryptedNote | undefined {
  const { key, viewTag } = noteKeyOf(shared, ephemeralKeyOf(published))
  if (viewTag !== published.ciphertext[OFFSET.viewTag]) return undefined
  const sealed = published.ciphertext.subarray(OFFSET.body, OFFSET.recovery)
  const body = byteReader(chacha20poly1305(key, NONCE.body).decrypt(sealed), () => new RangeError())
  const recipient = recipientOf(body.bytes(DIVERSIFIER_BYTES))
  const claimed = { assetId: body.bigint(10), value: body.bigint(16) }
  const noteSeed = body.bytes(NOTE_SEED_BYTES)
  if (!isPlausible(claimed)) return undefined

  const { ownerKey, base } = recipient
  const { assetId, value } = published.deposited ?? claimed
  const note = { assetId, value, ownerKey, blinding: blindingOf(ownerKey, noteSeed) }
  if (commitmentOf(note) !== published.commitment) return undefined
  // Without this check, a sender could mix two addresses in one note to learn that they share a wallet.
  const ephemeralKey = sharedSecret(ephemeralSecretOf(ownerKey, noteSeed), base)
  if (!equalBytes(ephemeralKey, ephemeralKeyOf(published))) return undefined
  return { note, to: encodeAddress(recipient), noteSeed, ...readAttachment(published, key) }
}

function openAsSender(
  published: PublishedNote,
  noteSeed: Uint8Array,
  recipient: Omit<AddressParts, 'diversifier'>,
  isPlausible?: (claimed: Worth) => boolean,
): DecryptedNote | undefined {
  const shared = sharedSecret(ephemeralSecretOf(recipient.ownerKey, noteSeed), recipient.encryptionKey)
  const recipientOf = (diversifier: Uint8Array): Recipient => ({
    ...recipient,
    diversifier,
    base: diversifiedBase(diversifier).key,
  })
  const opened = open(published, shared, recipientOf, isPlausible)
  return opened && equalBytes(opened.noteSeed, noteSeed) ? opened : undefined
}

/** `decryptNote` for many notes. It works out each of the wallet's addresses once, so keep it only for a batch. */
export function noteOpener(
  keys: IncomingKeys,
): (published: PublishedNote, shared?: Uint8Array) => DecryptedNote | undefined {
  const recipients = new Map<Hex, Recipient>()
  function recipientOf(diversifier: Uint8Array): Recipient {
    const id = toHex(diversifier)
    if (!recipients.has(id)) {
      const base = diversifiedBase(diversifier).key
      recipients.set(id, { ...addressPartsOf(keys, diversifier, base), base })
    }
    return recipients.get(id)!
  }
  return (published, shared) =>
    orNothing(() => open(published, shared ?? sharedSecret(keys.ivk, ephemeralKeyOf(published)), recipientOf))
}

/** Opens a note sent to any address of `keys`. A scan that has the X25519 secret already passes it as `shared`. */
export const decryptNote = (
  keys: IncomingKeys,
  published: PublishedNote,
  shared?: Uint8Array,
): DecryptedNote | undefined => noteOpener(keys)(published, shared)

/** Opens a note that the holder of `ovk` sent. Another's note costs one hash. */
export const recoverNote = (ovk: Uint8Array, published: PublishedNote): DecryptedNote | undefined =>
  orNothing(() => {
    const sealed = published.ciphertext.subarray(OFFSET.recovery, OFFSET.sizeClass)
    const part = byteReader(
      applyRecoveryStream(ovk, ephemeralKeyOf(published), sealed),
      () => new RangeError(),
    )
    if (part.number(2) !== 0) return undefined
    const noteSeed = part.bytes(NOTE_SEED_BYTES)
    const recipient = { ownerKey: toBigInt(part.bytes(32)), encryptionKey: part.bytes(32) }
    // A payee can deposit any sum under a ciphertext that it was sent. That is no payment of this sender's.
    const { deposited } = published
    const isAsWritten = ({ assetId, value }: Worth): boolean =>
      !deposited || (assetId === 0n && deposited.value <= value)
    return openAsSender(published, noteSeed, recipient, isAsWritten)
  })

/** Opens one note from its address and seed, as a receipt reveals them. Success means that `to` can read it too. */
export const openNote = (
  { to, noteSeed }: { to: SottoAddress; noteSeed: Uint8Array },
  published: PublishedNote,
): DecryptedNote | undefined =>
  orNothing(() => {
    const recipient = decodeAddress(to)
    const opened = openAsSender(published, noteSeed, recipient)
    return opened?.to === encodeAddress(recipient) ? opened : undefined
  })

/** The notes that sync will find for `keys` in a joinsplit, once it has landed. */
export function decryptOutputs(keys: IncomingKeys, joinsplit: JoinsplitBody): DecryptedNote[] {
  const commitments = joinsplit.commitments.filter(Boolean)
  const firstNullifier = joinsplit.nullifiers.find(Boolean)
  return splitCiphertexts(fromHex(joinsplit.ciphertexts), commitments.length).flatMap(
    (ciphertext, i) => decryptNote(keys, { commitment: commitments[i]!, ciphertext, firstNullifier }) ?? [],
  )
}
