import type { TokenParameters } from '../base/token.js'
import { tokenKeyOf } from '../base/token.js'
import type { Rows } from './rows.js'
import { assertReadable } from './rows.js'

type ReadyRow = { version: 1; count: number }

/** By token and id, since an asset's id can change in a reorganisation. The key is hashed so that it names neither. */
const keyOf = (rows: Rows, asset: TokenParameters): string => `ready/${rows.blind(tokenKeyOf(asset))}`

/** How many notes of a token the wallet was asked to keep apart. */
export async function readReadyCount(rows: Rows, asset: TokenParameters): Promise<number> {
  const row = await rows.get<ReadyRow>(keyOf(rows, asset)).catch(() => undefined)
  return assertReadable('count of ready notes', row, 1)?.count ?? 0
}

export const saveReadyCount = (rows: Rows, asset: TokenParameters, count: number): Promise<void> =>
  rows.write(new Map([[keyOf(rows, asset), { version: 1, count } satisfies ReadyRow]]), { durable: true })
