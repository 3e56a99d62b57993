import type { Flag } from '@sotto/sdk/compliance'
import { type ReactNode, useState } from 'react'
import { Check } from '../../components/Field.js'
import { Party, Status } from '../../components/Holder.js'
import { Notice } from '../../components/Notice.js'
import { Section } from '../../components/Page.js'
import { Table } from '../../components/Table.js'
import { countOf, dateOf, figureOf } from '../../format.js'
import { saveFile } from '../../saveFile.js'
import type { Ledger } from '../../worker/auditor.js'
import type { IssuedToken } from '../../worker/issuer.js'
import { VolumeChart } from './VolumeChart.js'

const FLAGS: Record<Flag['rule'], string> = {
  amount: 'Large',
  'rolling-sent': 'Sender’s day',
  'rolling-received': 'Recipient’s day',
}
const KINDS = { deposit: 'Deposit', transfer: 'Transfer', withdrawal: 'Withdrawal', fee: 'Fee' }

function Verdict({ ledger: { unread, reconciled, blockNumber } }: { ledger: Ledger }): ReactNode {
  if (reconciled)
    return (
      <Notice title="The ledger adds up">
        Every record was read, and the balances match the vault’s own total at block {String(blockNumber)}.
      </Notice>
    )
  if (unread.length === 0) return <Notice alert title="The ledger does not match what the vault holds." />
  return (
    <Notice alert title={`${countOf(unread.length, 'record')} could not be read.`}>
      They need the key of another epoch. Until then the balances below are not to be relied on.
    </Notice>
  )
}

export function Report({ ledger, token }: { ledger: Ledger; token: IssuedToken }): ReactNode {
  const [isFlaggedOnly, setFlaggedOnly] = useState(false)
  const flagged = ledger.entries.filter(({ flags }) => flags.length > 0)
  const amountTitle = `Amount, ${token.symbol}`
  return (
    <>
      <Verdict ledger={ledger} />
      {ledger.entries.length > 0 && (
        <Section title="Volume">
          <VolumeChart entries={ledger.entries} token={token} />
        </Section>
      )}
      <Section
        title="Movements"
        action={
          <button type="button" className="quiet" onClick={() => saveFile('sotto-ledger.csv', ledger.csv)}>
            Export as CSV
          </button>
        }
      >
        <Check
          label={`Only the ${flagged.length} flagged, of ${ledger.entries.length}`}
          onChange={(event) => setFlaggedOnly(event.target.checked)}
        />
        <Table
          label="Ledger"
          titles={['When', 'Kind', 'From', 'To', 'Flags', amountTitle]}
          rows={(isFlaggedOnly ? flagged : ledger.entries).toReversed()}
          cellsOf={({ timestamp, kind, from, to, flags, amount }) => [
            dateOf(timestamp),
            KINDS[kind],
            <Party key="from" party={from} />,
            <Party key="to" party={to} />,
            flags.length > 0 && (
              <span className="tag loud">{flags.map(({ rule }) => FLAGS[rule]).join(', ')}</span>
            ),
            figureOf(amount, token),
          ]}
        />
      </Section>
      <Section title="Holders">
        {ledger.holders.length === 0 && <p className="muted">Nobody holds this token inside the vault.</p>}
        <Table
          label="Balances"
          titles={['Holder’s key', 'Status', amountTitle]}
          rows={ledger.holders}
          cellsOf={({ ownerKey, status, amount }) => [
            <Party key="key" party={ownerKey} />,
            <Status key="status" status={status} />,
            figureOf(amount, token),
          ]}
        />
      </Section>
    </>
  )
}
