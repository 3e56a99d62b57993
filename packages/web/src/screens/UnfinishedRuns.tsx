import { useSottoMutation, useSottoQuery } from '@sotto/react'
import type { PayrollRun } from '@sotto/sdk/payroll'
import type { ReactNode } from 'react'
import { Notice, Problem } from '../components/Notice.js'
import { countOf } from '../format.js'

function Unfinished({
  run: { id, name, source, paid, rows, underWay },
  onResume,
}: {
  run: PayrollRun
  onResume?: ((id: string) => void) | undefined
}): ReactNode {
  const abandon = useSottoMutation('abandonPayroll')
  const label = name || source
  return (
    <Notice title="A payroll is unfinished">
      <p>
        {label && (
          <>
            <bdi>{label}</bdi>:{' '}
          </>
        )}
        {paid} of {countOf(rows, 'row')} paid{underWay > 0 && `, and ${underWay} more on the way`}.
      </p>
      <div className="row">
        {onResume ? (
          <button type="button" onClick={() => onResume(id)}>
            Resume it
          </button>
        ) : (
          <a className="button" href="#/payroll">
            Open the payroll
          </a>
        )}
        <button
          type="button"
          className="quiet"
          disabled={abandon.isPending}
          onClick={() => abandon.mutate({ run: id })}
        >
          Abandon the rest
        </button>
      </div>
      <Problem error={abandon.error} />
    </Notice>
  )
}

/** The payroll runs that stopped before their end. */
export function UnfinishedRuns({ onResume }: { onResume?(id: string): void }): ReactNode {
  const { data: runs = [] } = useSottoQuery('getPayrollRuns', { unfinished: true })
  return runs.map((run) => <Unfinished key={run.id} run={run} onResume={onResume} />)
}
