import type { ComponentType, ReactNode } from 'react'
import { WrongNetwork } from '../components/Account.js'
import { Notice } from '../components/Notice.js'
import { Page } from '../components/Page.js'
import { Activity } from '../screens/Activity.js'
import { Auditor } from '../screens/auditor/Auditor.js'
import { Deposit } from '../screens/Deposit.js'
import { Home } from '../screens/Home.js'
import { Issuer } from '../screens/issuer/Issuer.js'
import { ClaimLink } from '../screens/links/ClaimLink.js'
import { Links } from '../screens/links/Links.js'
import { PayRequest } from '../screens/links/PayRequest.js'
import { Request } from '../screens/links/Request.js'
import { RequestSummary } from '../screens/links/RequestSummary.js'
import { Payroll } from '../screens/Payroll.js'
import { Receive } from '../screens/Receive.js'
import { Send } from '../screens/Send.js'
import { Settings } from '../screens/Settings.js'
import { Statement } from '../screens/Statement.js'
import { Withdraw } from '../screens/Withdraw.js'
import { NeedsWallet } from '../screens/welcome/NeedsWallet.js'
import { Masthead } from './Masthead.js'
import { useFragment } from './route.js'
import { useSession } from './session.js'

const PRIVATE_SCREENS = new Map<string, ComponentType>([
  ['/', Home],
  ['/deposit', Deposit],
  ['/send', Send],
  ['/receive', Receive],
  ['/withdraw', Withdraw],
  ['/activity', Activity],
  ['/statement', Statement],
  ['/payroll', Payroll],
  ['/links', Links],
  ['/request', Request],
  ['request', PayRequest],
])

const OPEN_SCREENS = new Map<string, ComponentType>([
  ['/issuer', Issuer],
  ['/auditor', Auditor],
  ['/settings', Settings],
  ['claim', ClaimLink],
])

function NotFound(): ReactNode {
  return (
    <Page title="There is no such page">
      <a href="#/">Go to the wallet</a>
    </Page>
  )
}

export function App(): ReactNode {
  const fragment = useFragment()
  const { config, warning, isUnlocked } = useSession()
  // A link's fragment is its kind, an equals sign and its data.
  const route = fragment.split('=')[0]!
  const Private = PRIVATE_SCREENS.get(route)
  const Open = OPEN_SCREENS.get(route) ?? NotFound
  return (
    <>
      <Masthead />
      {/* Locking clears every screen, an auditor's key and a wallet's words included. */}
      <main key={`${fragment} ${isUnlocked}`}>
        <WrongNetwork />
        {warning && <Notice>{warning}</Notice>}
        {Private ? (
          <NeedsWallet reason={route === 'request' && <RequestSummary />}>
            <Private />
          </NeedsWallet>
        ) : (
          <Open />
        )}
      </main>
      <footer>
        {config.devnet
          ? 'A local test network, where anyone can forge proofs. Nothing here has value.'
          : `On ${config.network}. This software is unaudited.`}
      </footer>
    </>
  )
}
