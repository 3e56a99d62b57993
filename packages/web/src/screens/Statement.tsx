import { useSottoMutation } from '@sotto/react'
import type { ReactNode } from 'react'
import { Facts } from '../components/Facts.js'
import { Field } from '../components/Field.js'
import { Form, Submit } from '../components/Form.js'
import { Problem } from '../components/Notice.js'
import { Page, Section } from '../components/Page.js'
import { Table } from '../components/Table.js'
import { readTokenFields, TokenFields, useSymbols } from '../components/TokenFields.js'
import { figureOf, moneyOf, nameOf, shorten } from '../format.js'
import { saveFile } from '../saveFile.js'
import type { ShownStatement } from '../worker/statement.js'
import { TITLES } from './Entries.js'

const utcOf = (seconds: number): string =>
  new Date(seconds * 1000).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'short',
    timeZone: 'UTC',
  })

function Lines({ statement }: { statement: ShownStatement }): ReactNode {
  const { denomination, entries, csv } = statement
  const totals = [
    ['Opening balance', statement.opening],
    ['Received', statement.received],
    ['Paid', statement.paid],
    ['Fees', statement.fees],
    ['Closing balance', statement.closing],
  ] as const
  return (
    <Section
      title={`Statement of ${nameOf(denomination)}`}
      action={
        <button type="button" onClick={() => saveFile('sotto-statement.csv', csv)}>
          Save as CSV
        </button>
      }
    >
      <Facts facts={totals.map(([label, amount]) => [label, moneyOf(amount, denomination)])} />
      {entries.length === 0 && <p className="muted">Nothing moved in this period.</p>}
      <Table
        label="Entries"
        titles={['Time (UTC)', 'Entry', 'Amount', 'Balance']}
        numbers={2}
        rows={entries}
        cellsOf={({ timestamp, kind, direction, memo, from, to, amount, balance }) => [
          utcOf(timestamp),
          <span key="entry">
            <strong>{TITLES[kind]}</strong>{' '}
            <bdi>{memo ?? shorten((direction === 'in' ? from : to) ?? '')}</bdi>
          </span>,
          (direction === 'in' ? '+' : '−') + figureOf(amount, denomination),
          figureOf(balance, denomination),
        ]}
      />
    </Section>
  )
}

export function Statement(): ReactNode {
  const symbols = useSymbols()
  const { mutate, data, error, isPending } = useSottoMutation('readStatement')
  return (
    <Page
      wide
      title="Statement"
      lead="One token’s confirmed entries in a period, with the balance after each. Days are in UTC."
    >
      <Form
        onFields={(fields) =>
          mutate({ ...readTokenFields(fields), symbols, since: fields('since'), until: fields('until') })
        }
      >
        <TokenFields hasAmount={false} />
        <div className="columns">
          <Field label="First day (optional)" name="since" type="date" required={false} />
          <Field label="Last day (optional)" name="until" type="date" required={false} />
        </div>
        <Problem error={error} />
        <div className="row">
          <Submit busy={isPending}>Show the statement</Submit>
        </div>
      </Form>
      {data && <Lines statement={data} />}
    </Page>
  )
}
