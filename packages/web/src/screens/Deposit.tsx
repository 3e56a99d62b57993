import type { ReactNode } from 'react'
import { NeedsAccount } from '../components/Account.js'
import { Done, titleOf } from '../components/Done.js'
import { Flow } from '../components/Flow.js'
import { Page } from '../components/Page.js'
import { readTokenFields, TokenFields } from '../components/TokenFields.js'
import { Faucet } from '../devnet/Faucet.js'

export function Deposit(): ReactNode {
  return (
    <Page title="Deposit" lead="Move tokens from your public account into your private balance.">
      <NeedsAccount why="Connect the account that holds the tokens.">
        {(account) => (
          <Flow
            review="reviewDeposit"
            run="executePlan"
            verb="Deposit"
            read={readTokenFields}
            done={(outcome, summary) => <Done title={titleOf('Deposited', outcome, summary)} {...outcome} />}
          >
            <Faucet to={account} />
            <TokenFields owner={account} />
          </Flow>
        )}
      </NeedsAccount>
    </Page>
  )
}
