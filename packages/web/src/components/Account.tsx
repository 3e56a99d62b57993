import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { useConnect, useConnection, useConnectors, useSwitchChain } from 'wagmi'
import { useSession } from '../shell/session.js'
import { Notice } from './Notice.js'

/** Every wallet that has announced itself by EIP-6963. */
export function Connect({ why }: { why: string }): ReactNode {
  const connectors = useConnectors()
  const connect = useConnect()
  return (
    <div className="stack">
      <p>{why}</p>
      <div className="row">
        {connectors.map((connector) => (
          <button
            key={connector.uid}
            type="button"
            disabled={connect.isPending}
            onClick={() => connect.mutate({ connector })}
          >
            Connect {connector.name}
          </button>
        ))}
      </div>
      {connectors.length === 0 && (
        <Notice title="This browser has no Ethereum wallet">Install one, and reload the page.</Notice>
      )}
      {connect.error && (
        <Notice alert title="The account was not connected.">
          The request was declined, or the wallet is locked.
        </Notice>
      )}
    </div>
  )
}

export function NeedsAccount({
  why,
  children,
}: {
  why: string
  children(account: Address): ReactNode
}): ReactNode {
  const { address } = useConnection()
  return address ? children(address) : <Connect why={why} />
}

export function WrongNetwork(): ReactNode {
  const { chainId, network } = useSession().config
  const connection = useConnection()
  const switchChain = useSwitchChain()
  if (!connection.isConnected || connection.chainId === chainId) return null
  return (
    <Notice alert title="Your account is on another network.">
      <p>
        {switchChain.error
          ? 'It was not switched. Try again, or switch in the wallet itself.'
          : 'It can send nothing here until you switch.'}
      </p>
      <p>
        <button type="button" onClick={() => switchChain.mutate({ chainId })}>
          Switch to {network}
        </button>
      </p>
    </Notice>
  )
}
