import type { TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import { errors } from '../../../base/errors.js'
import { quoteText } from '../../../base/text/toPlainText.js'
import type { SottoContext } from '../../../ports/context.js'
import { getAuditTrail, type SealedRecord, sealedRecordsOf } from '../../compliance/audit/getAuditTrail.js'

export type GetSealedRecordsParameters = TaskOptions & {
  token: Address
  /** Every transfer of the token in these transactions. By default, all its transfers. */
  txHashes?: readonly string[]
}

/** The chosen audit records, from the chain, so that a member knows what it opens. */
export async function getSealedRecords(
  context: SottoContext,
  { txHashes, ...parameters }: GetSealedRecordsParameters,
): Promise<SealedRecord[]> {
  const records = sealedRecordsOf(await getAuditTrail(context, parameters))
  if (!txHashes) return records
  const chosen = new Set(txHashes.map((hash) => hash.trim().toLowerCase()))
  const found = records.filter(({ txHash }) => chosen.has(txHash))
  for (const { txHash } of found) chosen.delete(txHash)
  const [missing] = chosen
  if (missing === undefined) return found
  throw errors.INVALID_ARGUMENT(`${quoteText(missing, 70)} is no transaction with a transfer of this token.`)
}
