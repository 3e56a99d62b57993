import { type ReactNode, useState } from 'react'
import { countOf } from '../format.js'

export type TableProps<Row> = {
  label: string
  titles: readonly string[]
  rows: readonly Row[]
  /** How many of the last columns hold amounts. */
  numbers?: number
  cellsOf(row: Row): ReactNode[]
}

const PAGE_SIZE = 50

/** The last column is set to the right, as amounts are. Long tables are drawn a page at a time. */
export function Table<Row>({ label, titles, rows, numbers = 1, cellsOf }: TableProps<Row>): ReactNode {
  const [shown, setShown] = useState(PAGE_SIZE)
  const classOf = (column: number): string | undefined =>
    column >= titles.length - numbers ? 'number' : undefined
  if (rows.length === 0) return null
  return (
    <div className="stack tight">
      <table aria-label={label}>
        <thead>
          <tr>
            {titles.map((title, column) => (
              <th key={title} className={classOf(column)}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shown).map((row, index) => (
            <tr key={index}>
              {cellsOf(row).map((cell, column) => (
                <td key={titles[column]} className={classOf(column)} data-title={titles[column]}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <button type="button" onClick={() => setShown(shown + PAGE_SIZE)}>
          Show more of {countOf(rows.length, 'row')}
        </button>
      )}
    </div>
  )
}
