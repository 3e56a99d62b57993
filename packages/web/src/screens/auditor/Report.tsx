import type { Flag } from '@sotto/sdk/compliance'
import { utcText } from '@sotto/sdk/internal'
import { type ReactNode, useState } from 'react'
import { Check } from '../../components/Field.js'
import { Party, Status } from '../../components/Holder.js'
import { Notice } from '../../components/Notice.js'
import { Section } from '../../components/Page.js'
import { Table } from '../../components/Table.js'
import { countOf, figureOf, shorten } from '../../format.js'
import { saveFile } from '../../saveFile.js'
import type { Ledger } from '../../worker/auditor.js'
import type { IssuedToken } from '../../worker/issuer.js'
import { VolumeChart } from './VolumeChart.js'

const FLAGS: Record<Flag['rule'], string> = {
  amount: 'Large',
  'rolling-sent': 'Sender’s day',
  'rolling-received': 'Recipient’s day',
}
const KINDS = { deposit: 'Deposit', transfer: 'Transfer', withdrawal: 'Withdrawal', fee: 'Vault fee' }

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

function nobodyText({ isFiltered, unread }: Ledger): string {
  if (isFiltered) return 'No balance was found for this address. Clear it to see every holder.'
  return unread.length > 0
    ? 'The records that were read leave no balance.'
    : 'Nobody holds this token inside the vault.'
}

export function Report({ ledger, token }: { ledger: Ledger; token: IssuedToken }): ReactNode {
  const [isFlaggedOnly, setFlaggedOnly] = useState(false)
  const flagged = ledger.entries.filter(({ flags }) => flags.length > 0)
  const amountOf = ({ amount, assetId }: { amount: bigint; assetId: bigint }): string =>
    figureOf(amount, token) + (ledger.ids.has(assetId) ? ` of #${ledger.ids.get(assetId)}` : '')
  const amountTitle = `Amount, ${token.symbol}`
  return (
    <>
      <Verdict ledger={ledger} />
      {ledger.entries.length > 0 && (
        <Section title="Volume">
          <VolumeChart entries={ledger.entries.toReversed()} token={token} />
        </Section>
      )}
      <Section
        title="Movements"
        action={
          <button
            type="button"
            className="quiet"
            onClick={() => saveFile('sotto-ledger.csv', ledger.csv[isFlaggedOnly ? 'flagged' : 'all'])}
          >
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
          rows={isFlaggedOnly ? flagged : ledger.entries}
          cellsOf={({ timestamp, kind, isRelayerFee, from, to, flags, ...moved }) => [
            utcText(BigInt(timestamp)),
            isRelayerFee ? 'Relayer fee' : KINDS[kind],
            <Party key="from" party={from} />,
            <Party key="to" party={to} />,
            flags.length > 0 && (
              <span className="tag loud">{flags.map(({ rule }) => FLAGS[rule]).join(', ')}</span>
            ),
            amountOf(moved),
          ]}
        />
        {ledger.entries.length === 0 && (
          <p className="muted">
            {ledger.isFiltered ? 'No movement that was read names this address.' : 'No movement was read.'}
          </p>
        )}
        <Table
          label="Records that could not be read"
          titles={['Unread record', 'When', 'Needs the key of']}
          rows={ledger.unread}
          cellsOf={({ txHash, timestamp = 0, epoch }) => [
            <code key="hash">{shorten(txHash)}</code>,
            utcText(BigInt(timestamp)),
            `Epoch ${epoch}`,
          ]}
        />
      </Section>
      <Section
        title="Holders"
        action={
          <button
            type="button"
            className="quiet"
            onClick={() => saveFile('sotto-balances.csv', ledger.csv.balances)}
          >
            Export balances
          </button>
        }
      >
        {ledger.holders.length === 0 && <p className="muted">{nobodyText(ledger)}</p>}
        <Table
          label="Balances"
          titles={['Holder’s key', 'Status', amountTitle]}
          rows={ledger.holders}
          cellsOf={({ ownerKey, status, ...held }) => [
            <Party key="key" party={ownerKey} />,
            <Status key="status" status={status} />,
            amountOf(held),
          ]}
        />
      </Section>
    </>
  )
}
