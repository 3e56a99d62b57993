import {
  type Address,
  encodeAbiParameters,
  type Hash,
  type Hex,
  hexToString,
  keccak256,
  parseAbiParameters,
  stringToBytes,
  stringToHex,
} from 'viem'
import { documentRegistryAbi } from '../../../abis/index.js'
import { toDate } from '../../../base/text/toDate.js'
import { quoteText } from '../../../base/text/toPlainText.js'
import { type AccountClient, transact } from '../../../vault/account/transact.js'
import { errors } from '../errors.js'

/** The most versions, names, requests or keys that one reading takes. */
const MAX_ENTRIES = 10_000n
const READS_AT_ONCE = 16

/** One of the client's own documents. */
export type OwnDocument = { registry: Address; name: string }

export type PublishedDocument = OwnDocument & { publisher: Address }

/** Names and tags are up to 32 bytes of UTF-8. */
export function toLabel(text: string): Hex {
  const label = text.normalize('NFC').trim()
  const { length } = stringToBytes(label)
  if (length > 0 && length <= 32 && !label.includes('\0')) return stringToHex(label, { size: 32 })
  throw errors.DOCUMENT_INVALID(`${quoteText(text)} cannot be a name or a tag.`, undefined, {
    hint: 'Use 1 to 32 bytes of text.',
  })
}

export const fromLabel = (label: Hex): string => hexToString(label).replace(/\0+$/, '')

export const documentId = ({ publisher, name }: PublishedDocument): Hex =>
  keccak256(encodeAbiParameters(parseAbiParameters('address, bytes32'), [publisher, toLabel(name)]))

export const contractOf = ({
  registry,
}: {
  registry: Address
}): { address: Address; abi: typeof documentRegistryAbi } => ({
  address: registry,
  abi: documentRegistryAbi,
})

/** Reads the entries of an array in the contract, from storage, so that no node's limit on logs applies. */
export async function readEach<Entry>(
  count: bigint,
  read: (index: bigint) => Promise<Entry>,
): Promise<Entry[]> {
  if (count > MAX_ENTRIES) {
    throw errors.DOCUMENT_TOO_LARGE(
      `The registry has ${count} entries here, and at most ${MAX_ENTRIES} are read.`,
      undefined,
      {
        hint: 'The publisher can carry on under a new name.',
      },
    )
  }
  const entries: Entry[] = []
  while (entries.length < count) {
    const length = Math.min(READS_AT_ONCE, Number(count) - entries.length)
    entries.push(...(await Promise.all(Array.from({ length }, (_, i) => read(BigInt(entries.length + i))))))
  }
  return entries
}

const causes: Record<string, (...args: unknown[]) => string> = {
  HeadMoved: () => 'Another version was published first.',
  TooManyTags: (count) => `A version has at most 8 tags, not ${count}.`,
  NoSuchVersion: (number) => `The document has no version ${number}.`,
  NotAllowed: (account) => `${account} is not on the document's allowlist.`,
  PriceDiffers: () => "That is not the document's price.",
  TokenShortfall: () => 'The token takes a fee on transfer, so it cannot be burned for a key.',
  TooManyBytes: (length) => `A key or an address has at most 256 bytes, not ${length}.`,
  RequestNotOpen: (index) => `There is no open request ${index}.`,
  DeliveryTooLate: (deadline) => `The request expired at ${toDate(deadline)}.`,
  RefundTooEarly: (deadline) => `The publisher has until ${toDate(deadline)} to deliver.`,
}

function explain(name: string, args: readonly unknown[]): Error | undefined {
  return causes[name] && errors.DOCUMENT_REGISTRY_REFUSED(causes[name](...args), { error: name })
}

export async function send(client: AccountClient, to: Address, data: Hex): Promise<{ txHash: Hash }> {
  const receipt = await transact(client, { to, data }, { abi: documentRegistryAbi, explain })
  return { txHash: receipt.transactionHash }
}
