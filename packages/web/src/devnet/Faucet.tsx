import { useSottoMutation } from '@sotto/react'
import { type ReactNode, useRef } from 'react'
import type { Address } from 'viem'
import { Notice, Problem } from '../components/Notice.js'
import { useSession } from '../shell/session.js'

export function Faucet({ to }: { to: Address }): ReactNode {
  const { devnet, tokens } = useSession().config
  const drip = useSottoMutation('drip')
  // A second click can come before the page has drawn the first.
  const isAsking = useRef(false)
  if (!devnet) return null
  const ask = (): void => {
    if (isAsking.current) return
    isAsking.current = true
    const onSettled = (): void => {
      isAsking.current = false
    }
    drip.mutate({ from: devnet.faucet, to, tokens: Object.values(tokens) }, { onSettled })
  }
  return (
    <Notice>
      <div className="row apart">
        <p>
          {drip.isSuccess
            ? `Your account got ${new Intl.ListFormat('en').format(drip.data)}.`
            : 'This is a test network, so tokens are free.'}
        </p>
        <button type="button" className="quiet" aria-disabled={drip.isPending} onClick={ask}>
          Get test tokens
        </button>
      </div>
      <Problem error={drip.error} />
    </Notice>
  )
}
