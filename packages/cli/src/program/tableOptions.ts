import type { TableOptions } from '@sotto/sdk/payroll'
import { type Command, InvalidArgumentError, Option } from 'commander'

export type TableFlags = Pick<TableOptions, 'unit' | 'keepApart' | 'encoding' | 'sheet'> & {
  column?: Record<string, string>
  decimalMark?: keyof typeof MARKS
}

const MARKS = { point: '.', comma: ',' } as const

/** `token_id` and `token-id` are the SDK's `tokenId`. */
function parseColumn(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, column, role] = /^(.+)=\s*([\w -]+?)\s*$/s.exec(text) ?? []
  if (!column)
    throw new InvalidArgumentError(
      'It takes a title or a number, "=" and what it holds, such as "Net pay=amount".',
    )
  return {
    ...earlier,
    [column.trim()]: role!
      .toLowerCase()
      .replace(/^token[ _-]?(.)(?=d$|ype$)/, (_, first) => `token${first.toUpperCase()}`),
  }
}

/** The flags that say how to read a table. `roles` are what its columns can hold. */
export function addTableOptions(command: Command, roles: string, { hasAmounts = true } = {}): Command {
  command
    .option(
      '--column <title=role>',
      `what a column holds, by its title or number: ${roles} or ignore; repeatable`,
      parseColumn,
    )
    .option('--sheet <name>', "a workbook's sheet, if several hold data")
    .option('--encoding <name>', "the file's encoding, if it is not Unicode or Western")
  if (!hasAmounts) return command
  return command
    .addOption(
      new Option('--unit <unit>', 'amounts are in whole tokens, or in base units').choices([
        'tokens',
        'base',
      ]),
    )
    .addOption(
      new Option('--decimal-mark <mark>', 'settles amounts such as 1,304').choices(Object.keys(MARKS)),
    )
    .option('--keep-apart', 'digits in the cell after an amount are no part of it')
}

/** The SDK refuses a role that the table does not have. */
export function tableOptionsOf<Role extends string>(flags: TableFlags): TableOptions<Role> {
  const { column, unit, decimalMark, keepApart, encoding, sheet } = flags
  return {
    columns: column as TableOptions<Role>['columns'],
    unit,
    decimalMark: decimalMark && MARKS[decimalMark],
    keepApart,
    encoding,
    sheet,
  }
}
