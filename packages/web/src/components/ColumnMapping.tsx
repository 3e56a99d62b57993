import type { Inspection } from '@sotto/sdk/internal'
import { type ReactNode, useState } from 'react'
import type { ChosenFile, TableKind } from '../worker/tables.js'
import { Points } from './Facts.js'
import { Check, Select } from './Field.js'
import { Notice } from './Notice.js'

type Options = ChosenFile['options']

export type ColumnMappingProps = {
  kind: TableKind
  inspection: Inspection | undefined
  needsAnswer: boolean
  options: Options
  onOptions(changed: Options): void
}

type Choice = {
  option: Exclude<keyof Options, 'columns' | 'keepApart'>
  label: string
  titles: Record<string, string>
}

const ROLES: Record<string, string> = {
  to: 'Who is paid',
  amount: 'The amount',
  memo: 'The memo',
  token: 'The token',
  tokenType: 'The token’s type',
  tokenId: 'An NFT’s id',
  address: 'The holder’s address',
  limit: 'The limit on one transfer',
  tier: 'The tier',
  expiry: 'The expiry',
  status: 'The status',
  name: 'The holder’s name',
  account: 'The account',
  ignore: 'Ignore it',
}

const ENCODING: Choice = {
  option: 'encoding',
  label: 'Encoding',
  titles: {
    'utf-8': 'Unicode (UTF-8)',
    'windows-1252': 'Western',
    'windows-1250': 'Central European',
    'windows-1251': 'Cyrillic',
    'windows-1253': 'Greek',
    'windows-1254': 'Turkish',
    'windows-1255': 'Hebrew',
    'windows-1256': 'Arabic',
    'windows-1257': 'Baltic',
    'windows-1258': 'Vietnamese',
    'windows-874': 'Thai',
    shift_jis: 'Japanese',
    gb18030: 'Simplified Chinese',
    big5: 'Traditional Chinese',
    'euc-kr': 'Korean',
    macintosh: 'Mac Roman',
  },
}
const AMOUNTS: Choice[] = [
  {
    option: 'unit',
    label: 'Amounts are in',
    titles: { tokens: 'Whole tokens', base: 'Base units, such as wei' },
  },
  {
    option: 'decimalMark',
    label: 'Decimal mark',
    titles: { '.': 'Point: 1,304.50', ',': 'Comma: 1.304,50' },
  },
]
const DATES: Choice = {
  option: 'dateOrder',
  label: 'Dates',
  titles: { 'day-first': 'Day first', 'month-first': 'Month first' },
}
const CHOICES: Record<TableKind, Choice[]> = {
  payouts: [...AMOUNTS, ENCODING],
  holders: [...AMOUNTS, DATES, ENCODING],
  accounts: [ENCODING],
}

/** Which column of a file holds what, and how its numbers and text are written. It opens when there is a question. */
export function ColumnMapping({
  kind,
  inspection,
  needsAnswer,
  options,
  onOptions,
}: ColumnMappingProps): ReactNode {
  const { mapping = [], roles = [], questions = [], sheets = [] } = inspection ?? {}
  const [isOpen, setOpen] = useState(false)
  if (needsAnswer && !isOpen) setOpen(true)
  const sheet: Choice = {
    option: 'sheet',
    label: 'Sheet',
    titles: Object.fromEntries(sheets.map((name) => [name, name])),
  }
  const isAsked = (option: string, column?: number): boolean =>
    questions.some(
      (question) => question.option === option && (column === undefined || question.column === column),
    )
  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>How the file is read</summary>
      <div className="stack">
        {questions.length > 0 && (
          <Notice alert title="Say how to read this file">
            <Points points={questions.map(({ message }) => message)} />
          </Notice>
        )}
        <div className="columns fixed">
          {mapping.map(({ column, title, sample, readAs }) => (
            <Select
              key={column}
              label={title || `Column ${column}`}
              hint={sample && <bdi>{sample}</bdi>}
              required
              value={options.columns?.[column] ?? (isAsked('columns', column) ? '' : readAs)}
              onChange={(event) =>
                onOptions({ columns: { ...options.columns, [column]: event.target.value } })
              }
            >
              <option value="" disabled>
                Choose…
              </option>
              {[...roles, 'ignore'].map((role) => (
                <option key={role} value={role}>
                  {ROLES[role]}
                </option>
              ))}
            </Select>
          ))}
        </div>
        <div className="columns fixed">
          {[...(sheets.length > 1 ? [sheet] : []), ...CHOICES[kind]].map(({ option, label, titles }) => (
            <Select
              key={option}
              label={label}
              required={isAsked(option)}
              value={options[option] ?? ''}
              onChange={({ target: { value } }) =>
                // Another sheet has other columns.
                onOptions({ [option]: value || undefined, ...(option === 'sheet' && { columns: {} }) })
              }
            >
              <option value="">{isAsked(option) ? 'Choose…' : 'As the file shows'}</option>
              {Object.entries(titles).map(([value, title]) => (
                <option key={value} value={value}>
                  {title}
                </option>
              ))}
            </Select>
          ))}
        </div>
        {kind !== 'accounts' && (
          <Check
            label="Digits in the cell after an amount are no part of it"
            checked={options.keepApart ?? false}
            onChange={(event) => onOptions({ keepApart: event.target.checked })}
          />
        )}
      </div>
    </details>
  )
}
