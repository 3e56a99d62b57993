import { useSottoMutation } from '@sotto/react'
import type { ReactNode } from 'react'
import { Field } from '../../components/Field.js'
import { Form, Submit } from '../../components/Form.js'
import { Problem } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { Share } from '../../components/Share.js'
import { readTokenFields, TokenFields } from '../../components/TokenFields.js'
import { baseUrl } from './baseUrl.js'

export function Request(): ReactNode {
  const request = useSottoMutation('makeRequest')
  return (
    <Page
      title="Request a payment"
      lead="The link fills in the payment for the payer. It shows your main address, the amount and the memo to whoever has it."
    >
      {request.data ? (
        <Share label="The request" text={request.data.link}>
          <button type="button" onClick={request.reset}>
            Make another
          </button>
        </Share>
      ) : (
        <Form
          onFields={(fields) => request.mutate({ ...readTokenFields(fields), memo: fields('memo'), baseUrl })}
        >
          <TokenFields />
          <Field label="Memo (optional)" name="memo" required={false} />
          <Problem error={request.error} />
          <Submit busy={request.isPending}>Make the request</Submit>
        </Form>
      )}
    </Page>
  )
}
