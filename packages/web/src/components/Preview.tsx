import type { ReactNode } from 'react'
import type { Summary } from '../worker/review/review.js'
import { Facts, Points } from './Facts.js'
import { Notice } from './Notice.js'
import { Table } from './Table.js'

/** Moves the keyboard and screen readers on to what has just replaced the button that was pressed. */
export const takeFocus = (element: HTMLElement | null): void => element?.focus()

export function Preview({ summary, children }: { summary: Summary; children: ReactNode }): ReactNode {
  const { figure, facts, costs, table, becomesPublic, staysPrivate, warnings, warningTitle, obstacle } =
    summary
  return (
    <section className="section roomy" aria-label="Review">
      <h2 className="figure" ref={takeFocus} tabIndex={-1}>
        {figure}
      </h2>
      <Facts facts={[...facts, ...costs]} />
      {table && (
        <Table
          label="Rows of the file"
          titles={table.titles}
          rows={table.rows}
          cellsOf={(row) => row.map((cell) => cell && <bdi key={cell}>{cell}</bdi>)}
        />
      )}
      <div className="exposure columns">
        <div className="stack tight">
          <h3>What others can see</h3>
          <Points points={becomesPublic} />
        </div>
        <div className="stack tight">
          <h3>What stays private</h3>
          <Points points={staysPrivate} />
        </div>
      </div>
      {warnings.length > 0 && (
        <Notice alert title={warningTitle ?? 'Before you go on'}>
          <Points points={warnings} />
        </Notice>
      )}
      {obstacle && <Notice alert title={obstacle} />}
      {children}
    </section>
  )
}
