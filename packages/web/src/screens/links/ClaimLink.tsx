import { useSottoQuery } from '@sotto/react'
import { type ReactNode, useState } from 'react'
import { Done, titleOf } from '../../components/Done.js'
import { Facts } from '../../components/Facts.js'
import { Field } from '../../components/Field.js'
import { Flow } from '../../components/Flow.js'
import { Money } from '../../components/Money.js'
import { Notice, Problem } from '../../components/Notice.js'
import { Page } from '../../components/Page.js'
import { Working } from '../../components/Working.js'
import { useSession } from '../../shell/session.js'
import { NeedsWallet } from '../welcome/NeedsWallet.js'

export function ClaimLink(): ReactNode {
  const [link] = useState(location.href)
  const { data, error, progress } = useSottoQuery('getClaimLink', { link })
  // As first read: this page's own claim must not turn it into a page about a spent link.
  const [status, setStatus] = useState(data)
  const { config, isUnlocked } = useSession()
  const [wantsWallet, setWantsWallet] = useState(false)
  if (data && !status) setStatus(data)

  if (!status)
    return (
      <Page title={error ? 'This link cannot be opened' : 'Opening the link'}>
        {error ? <Problem error={error} /> : <Working progress={progress} />}
      </Page>
    )
  const { amount, asset, memo, boundTo, state } = status
  const money = <Money amount={amount} of={asset} />
  if (state !== 'open')
    return (
      <Page title={state === 'claimed' ? 'This link has been used' : 'This link has expired'}>
        <p>
          It held {money}.{' '}
          {state === 'claimed'
            ? 'It was claimed, or its sender took it back.'
            : 'Ask its sender for a new one.'}
        </p>
      </Page>
    )
  if (wantsWallet)
    return (
      <NeedsWallet
        reason={
          <Notice>
            <p>{money} is waiting for you. You claim it next.</p>
          </Notice>
        }
      >
        {null}
      </NeedsWallet>
    )

  const needsAddress = !boundTo && !isUnlocked
  return (
    <Page
      title="You have been sent money"
      lead={config.relayerUrl && 'Claim it with no account and no gas of your own.'}
    >
      <Flow
        review="reviewClaim"
        run="executeClaim"
        ask={needsAddress ? 'Claim to that address' : undefined}
        isSecondary={needsAddress}
        verb="Claim"
        read={(fields) => ({ link, to: fields('to') })}
        done={(outcome, summary) => (
          <Done title={titleOf('Claimed', outcome, summary)} txHash={outcome.txHash} />
        )}
      >
        <p className="figure">{money}</p>
        {memo && <Facts facts={[['Memo', memo]]} />}
        {boundTo && <Facts facts={[['Only to', boundTo]]} />}
        {needsAddress && (
          <button type="button" className="primary" onClick={() => setWantsWallet(true)}>
            Claim into a private wallet
          </button>
        )}
        {needsAddress && (
          <Field
            label="Or give an address"
            name="to"
            placeholder="0x… or sotto1…"
            hint="A payment to a 0x address is public."
          />
        )}
      </Flow>
    </Page>
  )
}
