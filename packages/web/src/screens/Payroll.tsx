import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { Done } from '../components/Done.js'
import { Check, Field, Select } from '../components/Field.js'
import { FileDrop } from '../components/FileDrop.js'
import { Flow } from '../components/Flow.js'
import { Page } from '../components/Page.js'
import { TokenOptions, useSymbols } from '../components/TokenFields.js'

export function Payroll(): ReactNode {
  const [file, setFile] = useState<Uint8Array>()
  const symbols = useSymbols()
  return (
    <Page title="Payroll" lead="Pay everyone in a file. If it stops, drop it again: nobody is paid twice.">
      <Flow
        review="reviewPayroll"
        run="runPayroll"
        verb="Pay everyone"
        isReady={file !== undefined}
        read={(fields) => ({
          file: file!,
          symbols,
          token: fields('token') as Address,
          run: fields('run'),
          allowPublic: fields('public') !== '',
        })}
        done={({ txHashes }, { figure }) => <Done title={`Paid ${figure}`} txHash={txHashes.at(-1)} />}
      >
        <FileDrop
          label="Drop a payroll file"
          hint="CSV or TSV with the columns to, amount and, if you like, memo and token."
          maxMegabytes={10}
          onFile={setFile}
        />
        <div className="columns">
          <Select label="Token" name="token" hint="For the rows that name none.">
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
