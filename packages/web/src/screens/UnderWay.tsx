import { hasCode } from '@sotto/protocol/internal'
import { useSottoMutation, useSottoQuery } from '@sotto/react'
import type { OperationStatus } from '@sotto/sdk'
import { useIsMutating } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { useConnection } from 'wagmi'
import { Money } from '../components/Money.js'
import { Notice, Problem } from '../components/Notice.js'
import { Working } from '../components/Working.js'
import { dateOf } from '../format.js'
import { useSession } from '../shell/session.js'

const DISMISSED = 'sotto.dismissed'

function Pending({ operation }: { operation: OperationStatus & { status: 'pending' } }): ReactNode {
  const resume = useSottoMutation('resumeOperations')
  const cancel = useSottoMutation('cancelOperation')
  const isBusy = useIsMutating() > 0
  const { relayerUrl } = useSession().config
  const { isConnected } = useConnection()
  return (
    <Notice title="A payment is on its way">
      <p>
        <Money amount={operation.amount} of={operation.asset} />, with fees.{' '}
        {operation.txHash
          ? 'The network is confirming it.'
          : `If it has not arrived by ${dateOf(operation.deadline)}, you get it back.`}
      </p>
      {!operation.txHash && !isBusy && (
        <div className="row">
          <button type="button" onClick={() => resume.mutate({})}>
            Submit it again
          </button>
          {relayerUrl && isConnected && (
            <button type="button" onClick={() => resume.mutate({ relayed: false })}>
              Submit from my account, in public
            </button>
          )}
          <button type="button" onClick={() => cancel.mutate({ id: operation.id })}>
            Cancel it, for {relayerUrl ? 'the relayer’s' : 'a network'} fee
          </button>
        </div>
      )}
      {cancel.isPending && <Working progress={cancel.progress} />}
      <Problem error={resume.error ?? cancel.error} />
    </Notice>
  )
}

/** Payments that have not ended, and the last one if it ended with nobody watching, as after a reload. */
export function UnderWay(): ReactNode {
  const operations = useSottoQuery('getOperations', {}, { refetchInterval: 4_000 }).data ?? []
  const [dismissed, setDismissed] = useState(localStorage.getItem(DISMISSED))
  const [last] = operations
  const isLost =
    last?.status === 'expired' || (last?.status === 'failed' && hasCode(last.error, 'OPERATION_FAILED'))

  function dismiss(id: string): void {
    localStorage.setItem(DISMISSED, id)
    setDismissed(id)
  }

  return (
    <>
      {operations.map(
        (operation) => operation.status === 'pending' && <Pending key={operation.id} operation={operation} />,
      )}
      {isLost && last.id !== dismissed && (
        <Notice title="Your last payment did not go through">
          <p>
            It was interrupted, and nobody was paid. The <Money amount={last.amount} of={last.asset} /> is
            available again.
          </p>
          <p>
            <button type="button" className="quiet" onClick={() => dismiss(last.id)}>
              Dismiss
            </button>
          </p>
        </Notice>
      )}
    </>
  )
}
