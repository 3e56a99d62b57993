import { hasCode } from '@sotto/protocol/internal'
import type { SottoError } from '@sotto/sdk'
import type { WarningCode } from '@sotto/sdk/internal'
import type { RunChoices } from '@sotto/sdk/payroll'
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { Done } from '../components/Done.js'
import { Check, Field, Select } from '../components/Field.js'
import { Flow } from '../components/Flow.js'
import { Page } from '../components/Page.js'
import { TableFileField } from '../components/TableFileField.js'
import { TokenOptions, useSymbols } from '../components/TokenFields.js'
import type { ChosenFile } from '../worker/tables.js'
import { UnfinishedRuns } from './UnfinishedRuns.js'

function Paid({ txHashes, figure }: { txHashes: string[]; figure: string }): ReactNode {
  return (
    <Done
      title={figure ? `Paid ${figure}` : 'The payroll is paid'}
      txHash={txHashes.at(-1)}
      resumed={!figure}
    />
  )
}

/** The two things that a file which overlaps an earlier run can mean. */
function waysOn(error: SottoError, askAgain: (choices: RunChoices) => void): ReactNode {
  if (!hasCode(error, 'PAYROLL_OVERLAPS')) return null
  return (
    <div className="row">
      {error.facts.isEditable === true && (
        <button type="button" onClick={() => askAgain({ onlyUnpaid: true })}>
          It is an edit: pay only what is unpaid
        </button>
      )}
      <button type="button" onClick={() => askAgain({ accept: ['PAYROLL_OVERLAPS' satisfies WarningCode] })}>
        These are separate payments
      </button>
    </div>
  )
}

function Resume({ run, onBack }: { run: string; onBack(): void }): ReactNode {
  return (
    <Page title="Resume a payroll" lead="Only the rows that are still unpaid will be paid.">
      <Flow
        review="reviewRun"
        run="payPayroll"
        verb="Pay the rest"
        ask="Review the rest"
        read={() => ({ run })}
        waysOn={waysOn}
        done={(paid) => <Paid {...paid} />}
      />
      <p>
        <button type="button" className="quiet" onClick={onBack}>
          Pay another file
        </button>
      </p>
    </Page>
  )
}

export function Payroll(): ReactNode {
  const [resumed, resume] = useState<string>()
  const [file, setFile] = useState<ChosenFile>()
  const symbols = useSymbols()
  const [token, setToken] = useState<string>(Object.values(symbols)[0]!)
  if (resumed) return <Resume run={resumed} onBack={() => resume(undefined)} />
  return (
    <Page
      title="Payroll"
      lead="Pay everyone in a file. If it stops, resume it or drop it again: nobody is paid twice."
    >
      <Flow
        review="reviewPayroll"
        run="payPayroll"
        waysOn={waysOn}
        verb="Pay everyone"
        isReady={file !== undefined}
        read={(fields) => ({
          file: file!,
          symbols,
          token: fields('token') as Address,
          run: fields('run'),
          allowPublic: fields('public') !== '',
        })}
        done={(paid) => <Paid {...paid} />}
      >
        <UnfinishedRuns onResume={resume} />
        <TableFileField
          kind="payouts"
          symbol={Object.keys(symbols).find((symbol) => symbols[symbol] === token)}
          file={file}
          label="Drop a payroll file"
          hint="CSV or .xlsx with the columns to, amount and, if you like, memo and token."
          maxMegabytes={10}
          onFile={setFile}
        />
        <div className="columns">
          <Select
            label="Token"
            name="token"
            hint="For the rows that name none."
            value={token}
            onChange={(event) => setToken(event.target.value)}
          >
            <TokenOptions />
          </Select>
          <Field
            label="Name of this run (optional)"
            name="run"
            required={false}
            hint="A new name pays the same file again."
          />
        </div>
        <Check name="public" label="Pay unregistered 0x addresses in public" />
      </Flow>
    </Page>
  )
}
