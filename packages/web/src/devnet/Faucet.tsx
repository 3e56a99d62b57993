import { useSottoMutation } from '@sotto/react'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { Notice, Problem } from '../components/Notice.js'
import { useSession } from '../shell/session.js'

export function Faucet({ to }: { to: Address }): ReactNode {
  const { devnet, tokens } = useSession().config
  const drip = useSottoMutation('drip')
  if (!devnet) return null
  return (
    <Notice>
      <div className="row apart">
        <p>
          {drip.isSuccess
            ? 'Your account got 10,000 of each test token.'
            : 'This is a test network, so tokens are free.'}
        </p>
        <button
          type="button"
          className="quiet"
          disabled={drip.isPending}
          onClick={() => drip.mutate({ from: devnet.faucet, to, tokens: Object.values(tokens) })}
        >
          Get test tokens
        </button>
      </div>
      <Problem error={drip.error} />
    </Notice>
  )
}
