import { useSottoMutation } from '@sotto/react'
import type { ListedEntry as Entry, HistoryEntry } from '@sotto/sdk'
import type { ReactNode } from 'react'
import { Facts } from '../components/Facts.js'
import { Money } from '../components/Money.js'
import { Problem } from '../components/Notice.js'
import { dateOf, shorten } from '../format.js'
import { saveFile } from '../saveFile.js'
import type { Fact } from '../worker/review/review.js'

export const TITLES: Record<HistoryEntry['kind'], string> = {
  deposit: 'Deposited',
  receive: 'Received',
  send: 'Sent',
  withdraw: 'Withdrew',
  fee: 'Fee',
}

function factsOf({ id, kind, internal, from, to, memo, txHash }: Entry): Fact[] {
  const facts: [string, string | undefined][] = [
    ['From', from ?? (kind === 'receive' && !internal ? 'The payer did not say' : undefined)],
    ['To', to],
    ['Memo', memo],
    ['Transaction', txHash],
    ['Id', id],
  ]
  return facts.filter((fact): fact is [string, string] => !!fact[1])
}

function SaveReceipt({ txHash, position }: { txHash: Entry['txHash']; position: number }): ReactNode {
  const receipt = useSottoMutation('exportReceipt')
  const save = (text: string): void => saveFile(`sotto-receipt-${position}.json`, text)
  return (
    <div className="stack tight">
      <p>
        <button
          type="button"
          className="quiet"
          onClick={() => receipt.mutate({ txHash, position }, { onSuccess: save })}
        >
          Save a receipt
        </button>
      </p>
      <small>It proves this one payment’s recipient, amount and memo to whoever you give it.</small>
      <Problem error={receipt.error} />
    </div>
  )
}

function EntryLine({ entry }: { entry: Entry }): ReactNode {
  const { kind, direction, memo, to, amount, asset, timestamp, note, txHash, internal, status } = entry
  const remark = memo || (direction === 'out' && kind !== 'fee' && to && `to ${shorten(to)}`)
  return (
    <li>
      <details>
        <summary className="line">
          <span>
            <span className="clipped">
              <strong>{internal ? 'Moved within the wallet' : TITLES[kind]}</strong>{' '}
              {remark && <bdi>{remark}</bdi>}
            </span>
            <small>
              {dateOf(timestamp)}
              {status === 'pending' && ' · Not yet confirmed'}
            </small>
          </span>
          <span className={direction === 'in' && !internal ? 'number incoming' : 'number'}>
            <span>
              {!internal && (direction === 'in' ? '+' : '−')}
              <Money amount={amount} of={asset} />
            </span>
          </span>
        </summary>
        <div className="detail stack">
          <Facts facts={factsOf(entry)} />
          {note && kind !== 'fee' && <SaveReceipt txHash={txHash} position={note.position} />}
        </div>
      </details>
    </li>
  )
}

/** A move within the wallet is two entries, and one line. */
export const Entries = ({ entries }: { entries: readonly Entry[] }): ReactNode => (
  <ul className="lines" aria-label="Activity">
    {entries
      .filter(({ internal, direction }) => !internal || direction === 'in')
      .map((entry) => (
        <EntryLine key={entry.id} entry={entry} />
      ))}
  </ul>
)
