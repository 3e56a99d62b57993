import type { SottoContext } from '@sotto/sdk'
import type { DateOrder, TableOptions } from '@sotto/sdk/compliance'
import type { Inspection } from '@sotto/sdk/internal'
import { ACCOUNTS_TABLE, inspectTable, LIST_TABLE, PAYOUT_TABLE } from '@sotto/sdk/internal'

const SHAPES = { payouts: PAYOUT_TABLE, holders: LIST_TABLE, accounts: ACCOUNTS_TABLE }

export type TableKind = keyof typeof SHAPES

/** A file, and the person's answers on how to read it. The SDK refuses a role that the table does not have. */
export type ChosenFile = {
  bytes: Uint8Array
  name?: string | undefined
  options: TableOptions & { dateOrder?: DateOrder | undefined }
}

export const inspectFile = (
  _: SottoContext,
  { kind, file, symbol }: { kind: TableKind; file: ChosenFile; symbol?: string | undefined },
): Promise<Inspection> => inspectTable(file.bytes, SHAPES[kind], { ...file.options, symbol })

export const optionsOf = <Role extends string>({ options }: ChosenFile): TableOptions<Role> =>
  options as TableOptions<Role>
