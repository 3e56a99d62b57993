import {
  type DateOrder,
  type ListColumn,
  openTableFile,
  readListFile,
  type TableFile,
} from '@sotto/sdk/compliance'
import { describeColumns, MAX_LIST_FILE_BYTES } from '@sotto/sdk/internal'
import { type Command, Option } from 'commander'
import { readBytes } from '../../home/files.js'
import { action } from '../../program/action.js'
import { count } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import type { TableFlags } from '../../program/tableOptions.js'
import { addTableOptions, tableOptionsOf } from '../../program/tableOptions.js'
import { describeReview } from './describeReview.js'
import type { EditFlags } from './editList.js'
import { editCommand, editList } from './editList.js'
import { openTarget } from './target.js'

type Flags = EditFlags & TableFlags & { deny?: boolean; dateOrder?: DateOrder }

export function defineImport(parent: Command): void {
  const command = editCommand(
    parent,
    'import <file>',
    'Apply a CSV or .xlsx file with the columns address, limit or tier, expiry, status and name',
  )
    .option('--deny', 'deny the rows that have no status, instead of allowing them')
    .addOption(
      new Option('--date-order <order>', 'settles a date such as 03/04/2031').choices([
        'day-first',
        'month-first',
      ]),
    )
  addTableOptions(command, 'address, limit, tier, expiry, status, name').action(action(run))
}

export const openListFile = (path: string): Promise<TableFile> =>
  openTableFile(readBytes(path, MAX_LIST_FILE_BYTES / 2 ** 20))

async function run(session: Session, path: string, flags: Flags): Promise<void> {
  const file = await openListFile(path)
  const target = await openTarget(session, flags)
  const { symbol, decimals } = target.token
  const { rows, mapping, notices } = readListFile(file, {
    ...tableOptionsOf<ListColumn>(flags),
    symbol,
    decimals,
    action: flags.deny ? 'deny' : 'allow',
    dateOrder: flags.dateOrder,
  })
  const headline = `Import ${count(rows.length, 'holder')} into the list of ${symbol}. Holders that the file leaves out stay as they are.`
  await editList(session, target, flags, {
    edits: rows,
    skipFrozen: true,
    read: { mapping, notices },
    done: `Imported ${count(rows.length, 'holder')} on ${symbol}`,
    describe: (review) =>
      [
        headline,
        describeColumns(mapping, flags),
        ...notices,
        describeReview(review, target.token, rows),
      ].join('\n'),
  })
}
