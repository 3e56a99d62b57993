import { type ReactNode, useState } from 'react'
import { useConnection, useDisconnect } from 'wagmi'
import { Connect } from '../../components/Account.js'
import { Notice } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { shorten } from '../../format.js'
import type { IssuedToken } from '../../worker/issuer.js'
import { ChangeList } from './ChangeList.js'
import { Holders } from './Holders.js'
import { IssuedTokens } from './IssuedTokens.js'
import { Rules } from './Rules.js'

function Policy({ token }: { token: IssuedToken }): ReactNode {
  const { address } = useConnection()
  const [holder, setHolder] = useState('')
  const disconnect = useDisconnect()
  const [isIssuer, isUpdater] = [token.issuer === address, token.listUpdater === address]
  const isRegulated = token.policyId !== 0
  const why = `Anyone can look. To make changes, connect the issuer’s account, ${shorten(token.issuer)}.`
  return (
    <>
      {!address && <Connect why={why} />}
      {address && !isIssuer && !isUpdater && (
        <Notice>
          <p>{why}</p>
          <p>
            <button type="button" className="quiet" onClick={() => disconnect.mutate({})}>
              Use another account
            </button>
          </p>
        </Notice>
      )}
      {isRegulated && <Holders token={token} onChoose={isUpdater ? setHolder : undefined} />}
      {isRegulated && isUpdater && <ChangeList token={token} holder={holder} onHolder={setHolder} />}
      <Rules token={token} canChange={isIssuer} />
    </>
  )
}

export function Issuer(): ReactNode {
  return (
    <Page
      wide
      title="Issuer"
      lead="Decide who may hold your token inside the vault, and who may bring it in or take it out."
    >
      <IssuedTokens>{(token) => <Policy token={token} />}</IssuedTokens>
    </Page>
  )
}
