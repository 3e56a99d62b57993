import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { decodeAddress, type SottoAddress } from './address.js'
import { arithmetic } from './arithmetic.js'
import { ATTACHMENT_SIZES, type Attachment, encodeAttachment, sizeClassOf } from './attachment.js'
import { concatBytes, randomBytes, toBytes, toHex, toWord } from './bytes.js'
import { applyRecoveryStream, ephemeralSecretOf, NONCE, noteKeyOf } from './ciphertext.js'
import { diversifiedBase } from './diversifier.js'
import { blindingOf, commitmentOf, type Note } from './note.js'
import { proveSender, senderMessage } from './senderProof.js'

export type EncryptNoteParameters = Attachment & {
  to: SottoAddress
  assetId: bigint
  value: bigint
  /** From `createNoteSeed`, and never used for a second note. */
  noteSeed: Uint8Array
  /** The sender's keys. Without them, the sender cannot recover the note later. */
  keys?: { ivk: Uint8Array; ovk: Uint8Array }
  /** An address of `keys`, to be shown to the recipient as the proven sender. It needs `firstNullifier`. */
  sender?: SottoAddress
  /** Of the joinsplit that makes the note. A deposit has none. */
  firstNullifier?: bigint
}

export type EncryptedNote = { note: Note; commitment: bigint; ciphertext: Uint8Array }

/** Given `keys`, the result depends on the parameters alone, so a signer can recompute it. */
export function encryptNote(parameters: EncryptNoteParameters): EncryptedNote {
  const { assetId, value, noteSeed, keys, memo, document, data, firstNullifier } = parameters
  const { diversifier, ownerKey, encryptionKey } = decodeAddress(parameters.to)
  const note = { assetId, value, ownerKey, blinding: blindingOf(ownerKey, noteSeed) }
  const commitment = commitmentOf(note)

  const [ephemeralKey, shared] = arithmetic().x25519(ephemeralSecretOf(ownerKey, noteSeed), [
    diversifiedBase(diversifier).key,
    encryptionKey,
  ]) as [Uint8Array, Uint8Array]
  const { key, viewTag } = noteKeyOf(shared, ephemeralKey)
  const body = concatBytes(diversifier, toBytes(assetId, 10), toBytes(value, 16), noteSeed)
  const recovery = concatBytes(new Uint8Array(2), noteSeed, toWord(ownerKey), encryptionKey)

  const signed = firstNullifier && senderMessage(firstNullifier, commitment, { memo, document, data })
  const sender =
    keys && parameters.sender && signed
      ? toHex(proveSender(keys.ivk, decodeAddress(parameters.sender), signed))
      : undefined
  const attachment = encodeAttachment({ memo, document, data, sender })
  const sizeClass = sizeClassOf(attachment.length)
  const padded = new Uint8Array(ATTACHMENT_SIZES[sizeClass]!)
  padded.set(attachment)

  const ciphertext = concatBytes(
    ephemeralKey,
    Uint8Array.of(viewTag),
    chacha20poly1305(key, NONCE.body).encrypt(body),
    applyRecoveryStream(keys?.ovk ?? randomBytes(32), ephemeralKey, recovery),
    Uint8Array.of(sizeClass),
    sizeClass === 0 ? padded : chacha20poly1305(key, NONCE.attachment).encrypt(padded),
  )
  return { note, commitment, ciphertext }
}
