// What `issue` keeps in the store between its two transactions, so that a repeat never mints twice.

import { type Hex, keccak256, stringify, stringToHex } from 'viem'
import { errors as sdkErrors } from '../../base/errors.js'
import type { SottoContext } from '../../ports/context.js'
import type { Deposited } from '../../vault/account/waitForDeposit.js'
import { readBlock } from '../../vault/readHead.js'
import { withIssuerRows } from './list/holderBook.js'

const VERSION = 1

export type Issued = Deposited & { mintTxHash?: Hex }

/** `nonce` and `balance` are the account's before it began. `result` is kept only under an idempotency key. */
export type Issuance = { nonce: number; balance: bigint; mintTxHash?: Hex; result?: Issued }

export type IssuanceRecord = {
  earlier: Issuance | undefined
  save(issuance: Issuance | undefined): Promise<void>
}

type Saved = Issuance & { version: number; terms: Hex }

/** An issuance is known by its key, or else by who mints what for whom. */
export async function openIssuance(
  context: SottoContext,
  facts: unknown[],
  idempotencyKey: string | undefined,
): Promise<IssuanceRecord> {
  const hash = (value: unknown): Hex => keccak256(stringToHex(stringify(value)))
  const terms = hash(facts)
  // A restarted local chain has the same id and vault, and none of what was minted.
  const { hash: origin } = await readBlock(context, 0n)
  const key = `issuer/issuances/${hash([origin, idempotencyKey ?? terms])}`
  const earlier = await withIssuerRows(context, (rows) => rows.get<Saved>(key))
  if (earlier && earlier.version > VERSION)
    throw sdkErrors.UNSUPPORTED_VERSION(
      `The record of this issuance has version ${earlier.version}, and this release reads ${VERSION}.`,
    )
  if (earlier && earlier.terms !== terms) throw sdkErrors.IDEMPOTENCY_CONFLICT()
  const save: IssuanceRecord['save'] = (issuance) =>
    withIssuerRows(context, (rows) =>
      rows.write(new Map([[key, issuance && { ...issuance, version: VERSION, terms }]]), { durable: true }),
    )
  return { earlier, save }
}
