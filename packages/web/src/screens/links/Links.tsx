import { useSottoQuery } from '@sotto/react'
import { type ReactNode, useState } from 'react'
import { Done, titleOf } from '../../components/Done.js'
import { Field } from '../../components/Field.js'
import { Flow } from '../../components/Flow.js'
import { HoldingFields, NeedsFunds, readHolding } from '../../components/HoldingFields.js'
import { Money } from '../../components/Money.js'
import { Problem } from '../../components/Notice.js'
import { Page, Section } from '../../components/Page.js'
import { Share } from '../../components/Share.js'
import { dateOf } from '../../format.js'
import { baseUrl } from './baseUrl.js'

function OwnLinks({ onOpen }: { onOpen(link: string): void }): ReactNode {
  const { data: links, error } = useSottoQuery('getClaimLinks', { baseUrl })
  if (!links?.length) return <Problem error={error} />
  return (
    <Section plain title="Your links">
      <ul className="lines">
        {links.map(({ linkId, link, amount, asset, memo, state, timestamp }) => (
          <li className="line" key={linkId}>
            <div>
              <span className="clipped">
                <strong>
                  <Money amount={amount} of={asset} />
                </strong>{' '}
                <bdi>{memo}</bdi>
              </span>
              <small>{dateOf(timestamp)}</small>
            </div>
            <div className="number">
              {state === 'open' ? (
                <button type="button" className="quiet" onClick={() => onOpen(link)}>
                  Show or take back
                </button>
              ) : (
                <small>Claimed or taken back</small>
              )}
            </div>
          </li>
        ))}
      </ul>
    </Section>
  )
}

function OwnLink({ link, onBack }: { link: string; onBack(): void }): ReactNode {
  return (
    <Page title="An unclaimed link" lead="Share it again, or take the money back.">
      <Flow
        review="reviewClaim"
        run="executeClaim"
        ask="Take it back"
        isSecondary
        verb="Take it back"
        read={() => ({ link, to: '' })}
        done={(outcome, summary) => (
          <Done title={titleOf('Took back', outcome, summary)} txHash={outcome.txHash} />
        )}
      >
        <Share label="The link" text={link} />
        <small>Whoever has this copy can claim it to any address, even if the first was bound to one.</small>
      </Flow>
      <p>
        <button type="button" className="quiet" onClick={onBack}>
          All links
        </button>
      </p>
    </Page>
  )
}

export function Links(): ReactNode {
  const [opened, open] = useState<string>()
  if (opened) return <OwnLink link={opened} onBack={() => open(undefined)} />
  return (
    <Page
      title="Pay with a link"
      lead="For someone who has no wallet yet. Until they claim it, you can take it back."
    >
      <NeedsFunds>
        <Flow
          review="reviewLink"
          run="executeClaimLink"
          verb="Make the link"
          read={(fields) => ({ ...readHolding(fields), to: fields('to'), memo: fields('memo'), baseUrl })}
          done={({ link, ...outcome }, summary, again) => (
            <Done title={titleOf('A link for', outcome, summary)} resumed={outcome.resumed}>
              <Share label="The link" text={link}>
                <button type="button" onClick={again}>
                  Make another
                </button>
              </Share>
            </Done>
          )}
        >
          <HoldingFields />
          <Field label="Memo (optional)" name="memo" required={false} />
          <Field
            label="Only to this account (optional)"
            name="to"
            required={false}
            placeholder="0x…"
            hint="The link can then pay that public account alone, for 30 days."
          />
        </Flow>
      </NeedsFunds>
      <OwnLinks onOpen={open} />
    </Page>
  )
}
