import { hasCode } from '@sotto/protocol/internal'
import { useSottoMutation, useSottoQuery } from '@sotto/react'
import type { OperationStatus } from '@sotto/sdk'
import { utcText } from '@sotto/sdk/internal'
import { useIsMutating } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { useConnection } from 'wagmi'
import { Money } from '../components/Money.js'
import { Notice, Problem } from '../components/Notice.js'
import { Working } from '../components/Working.js'
import { useSession } from '../shell/session.js'

const DISMISSED = 'sotto.dismissed'

/** A payment that is pending, or that this wallet gave up while a signed copy could still land. */
function Pending({ operation }: { operation: OperationStatus }): ReactNode {
  const resume = useSottoMutation('resubmitOperation')
  const cancel = useSottoMutation('cancelOperation')
  const isBusy = useIsMutating() > 0
  const { relayerUrl } = useSession().config
  const { isConnected } = useConnection()
  const isGivenUp = operation.status === 'failed'
  const isMined = 'txHash' in operation && operation.txHash !== undefined
  return (
    <Notice title={isGivenUp ? 'A payment was stopped, but could still arrive' : 'A payment is on its way'}>
      <p>
        <Money amount={operation.amount} of={operation.asset} />, with fees.{' '}
        {isMined
          ? 'The network is confirming it.'
          : `If it has not arrived by ${utcText(BigInt(operation.deadline))}, you get it back.`}
      </p>
      {!isMined && !isBusy && (
        <div className="row">
          {!isGivenUp && (
            <button type="button" onClick={() => resume.mutate({ id: operation.id })}>
              Submit it again
            </button>
          )}
          {!isGivenUp && relayerUrl && isConnected && (
            <button type="button" onClick={() => resume.mutate({ id: operation.id, relayed: false })}>
              Submit from my account, in public
            </button>
          )}
          <button type="button" onClick={() => cancel.mutate({ id: operation.id })}>
            Cancel it, for {relayerUrl ? 'the relayer’s' : 'a network'} fee
          </button>
          {relayerUrl && isConnected && cancel.isError && (
            <button type="button" onClick={() => cancel.mutate({ id: operation.id, relayed: false })}>
              Cancel from my account, in public
            </button>
          )}
        </div>
      )}
      {cancel.isPending && <Working progress={cancel.progress} />}
      {resume.isSuccess && <p role="status">It has been submitted.</p>}
      <Problem error={resume.error} />
      <Problem error={cancel.error}>
        <p>It is not cancelled, and may still arrive.</p>
      </Problem>
    </Notice>
  )
}

function PendingDeposits(): ReactNode {
  const deposits = useSottoQuery('getPendingDeposits', {}, { refetchInterval: 4_000 }).data ?? []
  return deposits.map(({ id, amount, asset, txHash }) => (
    <Notice key={id} title={txHash ? 'A deposit is on its way' : 'A deposit may be on its way'}>
      <p>
        <Money amount={amount} of={asset} />.{' '}
        {txHash
          ? 'It waits for the network.'
          : 'Your account gave no answer. Make the same deposit again to see it through; it is not made twice.'}
      </p>
    </Notice>
  ))
}

/** Payments that have not ended, and the last one if it ended with nobody watching, as after a reload. */
export function UnderWay(): ReactNode {
  const operations = useSottoQuery('getOperations', {}, { refetchInterval: 4_000 }).data ?? []
  const [dismissed, setDismissed] = useState(localStorage.getItem(DISMISSED))
  const runs = useSottoQuery('getPayrollRuns', { unfinished: true }).data
  const [last] = operations
  // An unfinished payroll says for itself how far it came.
  const isLost =
    runs?.length === 0 &&
    (last?.status === 'expired' ||
      (last?.status === 'failed' && !last.mayStillLand && hasCode(last.error, 'OPERATION_FAILED')))

  function dismiss(id: string): void {
    localStorage.setItem(DISMISSED, id)
    setDismissed(id)
  }

  return (
    <>
      {operations.map(
        (operation) =>
          (operation.status === 'pending' || operation.mayStillLand) && (
            <Pending key={operation.id} operation={operation} />
          ),
      )}
      <PendingDeposits />
      {isLost && last.id !== dismissed && (
        <Notice title="Your last payment did not go through">
          <p>
            It was interrupted, and its <Money amount={last.amount} of={last.asset} /> is available again.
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
