import { useSottoQuery } from '@sotto/react'
import type { ReactNode } from 'react'
import { Problem } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { useSession } from '../../shell/session.js'
import { Unlock } from './Unlock.js'
import { Welcome } from './Welcome.js'

function Locked({ reason }: { reason?: ReactNode }): ReactNode {
  const { data, error } = useSottoQuery('getKeystore', {})
  if (error)
    return (
      <Page title="The wallet could not start">
        <Problem error={error} />
      </Page>
    )
  if (!data) return null
  return (
    <>
      {reason}
      {data.exists ? <Unlock /> : <Welcome />}
    </>
  )
}

/** Stands in for its children until a wallet is made or unlocked. The address stays, so a link carries on afterwards. */
export const NeedsWallet = ({ reason, children }: { reason?: ReactNode; children: ReactNode }): ReactNode =>
  useSession().isUnlocked ? children : <Locked reason={reason} />
