import type { ReactNode } from 'react'
import { Done, titleOf } from '../components/Done.js'
import { Field } from '../components/Field.js'
import { Flow } from '../components/Flow.js'
import { HoldingFields, NeedsFunds, readHolding } from '../components/HoldingFields.js'
import { Page } from '../components/Page.js'

export function Withdraw(): ReactNode {
  return (
    <Page title="Withdraw" lead="Move tokens out of the vault, to any public account.">
      <NeedsFunds>
        <Flow
          review="reviewWithdrawal"
          run="executePlan"
          verb="Withdraw"
          read={(fields) => ({ ...readHolding(fields), to: fields('to') })}
          done={(outcome, summary) => <Done title={titleOf('Withdrew', outcome, summary)} {...outcome} />}
        >
          <Field
            label="To"
            name="to"
            placeholder="0x…"
            hint="An account that you have never used is the hardest to link to you."
          />
          <HoldingFields />
        </Flow>
      </NeedsFunds>
    </Page>
  )
}
