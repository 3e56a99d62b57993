import type { ReactNode } from 'react'
import { Done, titleOf } from '../components/Done.js'
import { Field } from '../components/Field.js'
import { Flow } from '../components/Flow.js'
import { HoldingFields, NeedsFunds, readHolding } from '../components/HoldingFields.js'
import { Page } from '../components/Page.js'

export function Send(): ReactNode {
  return (
    <Page
      title="Send"
      lead="Pay someone inside the vault. Onlookers see neither the recipient nor the amount."
    >
      <NeedsFunds>
        <Flow
          review="reviewSend"
          run="executePlan"
          verb="Send"
          read={(fields) => ({ ...readHolding(fields), to: fields('to'), memo: fields('memo') })}
          done={(outcome, summary) => <Done title={titleOf('Sent', outcome, summary)} {...outcome} />}
        >
          <Field
            label="To"
            name="to"
            placeholder="sotto1…"
            hint="A private address, or a 0x address whose owner has registered one."
          />
          <HoldingFields />
          <Field
            label="Memo (optional)"
            name="memo"
            required={false}
            hint="Only you and the recipient can read it."
          />
        </Flow>
      </NeedsFunds>
    </Page>
  )
}
