import {
  type Asset,
  type Attachment,
  type DecryptedNote,
  fromHex,
  type Hex,
  openNote,
  type SottoAddress,
  type TaskOptions,
} from '@sotto/protocol/internal'
import { type Address, getAddress, TransactionReceiptNotFoundError } from 'viem'
import { getTransactionReceipt } from 'viem/actions'
import { getHistory } from '../../actions/getHistory.js'
import { assertSameVault } from '../../ports/assertSameVault.js'
import type { SottoContext } from '../../ports/context.js'
import { askNodes } from '../../vault/askNodes.js'
import { checkDeployment } from '../../vault/checkDeployment.js'
import { decodeEvents } from '../../vault/decodeEvents.js'
import { readAsset } from '../../vault/readAsset.js'
import { readBlock } from '../../vault/readHead.js'
import { depositedNotes, outputNotes } from '../../wallet/sync/findNotes.js'
import { errors } from './errors.js'
import type { Receipt } from './formats.js'

export type CreateReceiptsParameters = TaskOptions & { txHash: Hex }

/** One receipt for each note that the wallet paid or received in a transaction. Change and fees have none. */
export async function createReceipts(
  context: SottoContext,
  { txHash, ...task }: CreateReceiptsParameters,
): Promise<Receipt[]> {
  const { chainId, vault } = await checkDeployment(context)
  // By position, since a payment to oneself is in the history twice.
  const receipts = new Map<number, Receipt>()
  for (const { kind, note, to, txHash: hash } of await getHistory(context, task))
    if (note && kind !== 'fee' && hash === txHash.toLowerCase())
      receipts.set(note.position, {
        chainId,
        vault,
        txHash: hash,
        position: note.position,
        to: to as SottoAddress,
        noteSeed: note.noteSeed,
      })
  if (receipts.size === 0) throw errors.PAYMENT_NOT_FOUND(`The wallet has no private payment in ${txHash}.`)
  return [...receipts.values()].sort((a, b) => a.position - b.position)
}

type Place = {
  commitment: bigint
  position: number
  blockNumber: bigint
  timestamp: number
  depositor?: Address
}

export async function openReceipt(context: SottoContext, receipt: Receipt): Promise<DecryptedNote & Place> {
  const { txHash: hash, position, to, noteSeed } = receipt
  await assertSameVault(context, receipt, errors.RECEIPT_INVALID)
  const mined = await askNodes(context, (node) =>
    getTransactionReceipt(node, { hash }).catch((error: unknown) => {
      if (error instanceof TransactionReceiptNotFoundError) return undefined
      throw error
    }),
  )
  if (!mined) throw errors.RECEIPT_INVALID(`The node knows no mined transaction ${hash}.`)

  for (const record of decodeEvents({ vault: context.vault, logs: mined.logs })) {
    const outputs = record.operations.flatMap(({ joinsplits }) => joinsplits.flatMap(outputNotes))
    const published = [...depositedNotes(record), ...outputs].find((note) => note.position === position)
    if (!published) continue
    const opened = openNote({ to, noteSeed: fromHex(noteSeed) }, published)
    if (!opened) throw errors.RECEIPT_INVALID('The note does not open to that address.')
    const deposit = record.deposits.find((deposit) => deposit.position === position)
    const place = {
      commitment: published.commitment,
      position,
      blockNumber: mined.blockNumber,
      timestamp: record.timestamp,
    }
    return { ...opened, ...place, depositor: deposit && getAddress(deposit.depositor) }
  }
  throw errors.RECEIPT_INVALID(`The vault made no note at position ${position} in that transaction.`)
}

/** `position` names the note for good: two receipts with one position are one payment. */
export type CheckedReceipt = Attachment &
  Place & {
    asset: Asset
    amount: bigint
    to: SottoAddress
    /** Only if the payer chose to prove it. The payee can make the same receipt as the payer. */
    sender?: SottoAddress
    txHash: Hex
    confirmations: bigint
  }

/** Checks a receipt against the chain, with no keys. Success means that `to` can read the note, too. */
export async function checkReceipt(context: SottoContext, receipt: Receipt): Promise<CheckedReceipt> {
  const { note, noteSeed: _, ...opened } = await openReceipt(context, receipt)
  const [asset, head] = await Promise.all([readAsset(context, note.assetId), readBlock(context, 'latest')])
  const confirmations = head.block < opened.blockNumber ? 1n : head.block - opened.blockNumber + 1n
  return { ...opened, asset, amount: note.value, txHash: receipt.txHash, confirmations }
}
